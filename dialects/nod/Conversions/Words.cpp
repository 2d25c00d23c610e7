#include "dialects/nod/Conversions/Words.h"

using namespace mlir;

namespace toolc::nod {

using WordVisitor = function_ref<void(Type word, ArrayRef<int64_t> position)>;

static void visitWords(Type type, SmallVectorImpl<int64_t> &position,
                       WordVisitor visit) {
  SmallVector<Type> members;
  if (auto record = dyn_cast<LLVM::LLVMStructType>(type))
    llvm::append_range(members, record.getBody());
  else if (auto array = dyn_cast<LLVM::LLVMArrayType>(type))
    members.assign(array.getNumElements(), array.getElementType());
  else
    return visit(type, position);
  for (auto [index, member] : llvm::enumerate(members)) {
    position.push_back(index);
    visitWords(member, position, visit);
    position.pop_back();
  }
}

static void visitWords(Type type, WordVisitor visit) {
  SmallVector<int64_t> position;
  visitWords(type, position, visit);
}

SmallVector<Type> wordTypes(Type type) {
  SmallVector<Type> types;
  visitWords(type,
             [&](Type word, ArrayRef<int64_t>) { types.push_back(word); });
  return types;
}

SmallVector<Value> splitWords(ImplicitLocOpBuilder &builder, Value value) {
  SmallVector<Value> words;
  visitWords(value.getType(), [&](Type, ArrayRef<int64_t> position) {
    words.push_back(position.empty() ? value
                                     : LLVM::ExtractValueOp::create(
                                           builder, value, position));
  });
  return words;
}

static Value castWord(ImplicitLocOpBuilder &builder, Value word, Type type) {
  if (word.getType() == type)
    return word;
  Type i64 = builder.getI64Type();
  if (word.getType().isF64())
    word = arith::BitcastOp::create(builder, i64, word);
  else if (word.getType() != i64)
    word = LLVM::PtrToIntOp::create(builder, i64, word);
  if (type.isF64())
    return arith::BitcastOp::create(builder, type, word);
  return type == i64 ? word
                     : LLVM::IntToPtrOp::create(builder, type, word, nullptr);
}

Value joinWords(ImplicitLocOpBuilder &builder, Type type, ValueRange words) {
  if (!isa<LLVM::LLVMStructType, LLVM::LLVMArrayType>(type))
    return castWord(builder, words.front(), type);
  Value result = LLVM::ZeroOp::create(builder, type);
  visitWords(type, [&](Type word, ArrayRef<int64_t> position) {
    result = LLVM::InsertValueOp::create(
        builder, result, castWord(builder, words.front(), word), position);
    words = words.drop_front();
  });
  return result;
}

} // namespace toolc::nod
