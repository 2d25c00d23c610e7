#include "dialects/plan/Conversions/Strings.h"

#include "dialects/common/IR/Common.h"
#include "dialects/plan/Conversions/Term.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

#include <bit>
#include <cmath>

using namespace mlir;

namespace toolc::plan {

func::FuncOp stringComparison(common::ModuleBuilder &builder) {
  constexpr StringLiteral name = "plan.equal";
  if (auto existing = builder.symbols.lookup<func::FuncOp>(name))
    return existing;

  OpBuilder::InsertionGuard guard(builder);
  Type ptr = builder.ptrType(), byte = builder.getI8Type();
  Location loc = builder.getLoc();
  func::FuncOp function = builder.define(name, {ptr, ptr}, builder.getI1Type());
  function->setAttr(common::CommonDialect::perLaneAttrName,
                    builder.getUnitAttr());
  Block *entry = builder.getBlock();
  Block *done = builder.createBlock(&function.getBody(), {});
  Block *loop = builder.createBlock(done, {ptr, ptr}, {loc, loc});
  entry->moveBefore(loop);

  Value left = LLVM::LoadOp::create(builder, byte, loop->getArgument(0));
  Value right = LLVM::LoadOp::create(builder, byte, loop->getArgument(1));
  Value same =
      arith::CmpIOp::create(builder, arith::CmpIPredicate::eq, left, right);
  Value more = arith::CmpIOp::create(builder, arith::CmpIPredicate::ne, left,
                                     builder.integer(0, 8));
  SmallVector<Value> next = {builder.offset(loop->getArgument(0), byte, 1),
                             builder.offset(loop->getArgument(1), byte, 1)};
  cf::CondBranchOp::create(builder, arith::AndIOp::create(builder, same, more),
                           loop, next, done, ValueRange());
  builder.setInsertionPointToEnd(done);
  func::ReturnOp::create(builder, same);
  builder.setInsertionPointToEnd(entry);
  cf::BranchOp::create(builder, loop, entry->getArguments());
  return function;
}

func::FuncOp defineSearch(common::ModuleBuilder &builder, StringRef name,
                          Type key) {
  func::FuncOp function = builder.define(name, key, builder.getI64Type());
  function->setAttr(common::CommonDialect::perLaneAttrName,
                    builder.getUnitAttr());
  function.setNoInline(true);
  return function;
}

static constexpr int32_t headSize = sizeof(uint64_t);

/// Fills the slots, and returns how many were passed over in doing so. It gives
/// up once that is more than `limit`.
static size_t fill(StringIndex &index, ArrayRef<std::string> texts,
                   size_t limit) {
  std::ranges::fill(index.slots, -1);
  size_t size = index.slots.size(), collisions = 0;
  for (auto [place, text] : llvm::enumerate(texts)) {
    uint64_t hash = index.heads[place] * index.multiplier;
    for (unsigned char byte : StringRef(text.c_str()).substr(headSize))
      hash = (hash + byte) * index.multiplier;
    size_t slot = hash >> (64 - std::countr_zero(size));
    for (; index.slots[slot] >= 0; slot = (slot + 1) % size)
      if (++collisions > limit)
        return collisions;
    index.slots[slot] = static_cast<int32_t>(place);
  }
  return collisions;
}

StringIndex::StringIndex(ArrayRef<std::string> texts) {
  for (const std::string &text : texts) {
    uint64_t head = 0;
    for (unsigned char byte :
         llvm::reverse(StringRef(text.c_str()).take_front(headSize)))
      head = head << 8 | byte;
    heads.push_back(head);
  }
  // A collision costs a mispredicted branch. A small table can afford the room,
  // and the tries, to have none.
  bool isSmall = texts.size() <= 256;
  slots.resize(std::bit_ceil(texts.size() * (isSmall ? 8 : 2)));
  uint64_t best = multiplier;
  size_t fewest = 8 * texts.size();
  for (int tries = isSmall ? 200 : 3; tries > 0 && fewest > 0; --tries) {
    if (size_t collisions = fill(*this, texts, fewest); collisions < fewest) {
      fewest = collisions;
      best = multiplier;
    }
    // An even increment keeps the multiplier odd.
    multiplier = multiplier * 0x5851F42D4C957F2D + 0x14057B7EF767814E;
  }
  multiplier = best;
  fill(*this, texts, SIZE_MAX);
}

namespace {

/// Builds the blocks of a finder.
class Finder {
public:
  Finder(common::ModuleBuilder &builder, func::FuncOp function,
         const StringIndex &index)
      : builder(builder), function(function), index(index),
        key(function.getArgument(0)), i64(builder.getI64Type()) {}

  /// Hashes the key, and goes to `hashed` with its head and its hash.
  void buildHash(Block *hashed) {
    Term multiplier =
        term(builder.integer(static_cast<int64_t>(index.multiplier)));
    Block *whole = addBlock(i64);
    Term head = term(builder.integer(0));
    for (int32_t i = 0; i < headSize; ++i) {
      Term byte = byteAt(advanced(key, i));
      Block *next = addBlock({});
      cf::CondBranchOp::create(builder, byte == 0, whole, Value(head), next,
                               ValueRange());
      builder.setInsertionPointToEnd(next);
      head = head | byte * std::ldexp(1, 8 * i);
    }
    Block *rest = addBlock({builder.ptrType(), i64});
    cf::BranchOp::create(
        builder, rest, ValueRange{advanced(key, headSize), head * multiplier});

    builder.setInsertionPointToEnd(rest);
    Term hash = term(rest->getArgument(1)), byte = byteAt(rest->getArgument(0));
    SmallVector<Value> onward = {advanced(rest->getArgument(0), 1),
                                 (hash + byte) * multiplier};
    cf::CondBranchOp::create(builder, byte != 0, rest, onward, hashed,
                             ValueRange{head, hash});

    builder.setInsertionPointToEnd(whole);
    head = term(whole->getArgument(0));
    cf::BranchOp::create(builder, hashed, ValueRange{head, head * multiplier});
  }

  /// Tries one slot after another, from the one that `hash` chooses.
  void buildProbe(Term head, Term hash, const StringReads &reads) {
    Block *probing = addBlock(i64), *byHead = addBlock({}),
          *byLength = addBlock({}), *byRest = addBlock({}),
          *missed = addBlock({}), *done = addBlock({});
    Value first = hash >> (64 - std::countr_zero(index.slots.size()));
    cf::BranchOp::create(builder, probing, first);

    builder.setInsertionPointToEnd(probing);
    Term slot = term(probing->getArgument(0)), place = term(reads.slot(slot));
    cf::CondBranchOp::create(builder, place < 0, done, byHead);

    builder.setInsertionPointToEnd(byHead);
    cf::CondBranchOp::create(builder, term(reads.head(place)) == head, byLength,
                             missed);

    builder.setInsertionPointToEnd(byLength);
    cf::CondBranchOp::create(builder, (head >> 8 * (headSize - 1)) == 0, done,
                             byRest);

    builder.setInsertionPointToEnd(byRest);
    SmallVector<Value> rests = {advanced(key, headSize),
                                advanced(reads.text(place), headSize)};
    auto equal =
        func::CallOp::create(builder, stringComparison(builder), rests);
    cf::CondBranchOp::create(builder, equal.getResult(0), done, missed);

    builder.setInsertionPointToEnd(missed);
    cf::BranchOp::create(builder, probing,
                         Value((slot + 1) & (index.slots.size() - 1)));

    builder.setInsertionPointToEnd(done);
    func::ReturnOp::create(builder, Value(place));
  }

  Block *addBlock(TypeRange types) {
    Block *block = &function.getBody().emplaceBlock();
    block->addArguments(types,
                        SmallVector<Location>(types.size(), function.getLoc()));
    return block;
  }

  Term term(Value value) { return {builder, value}; }

private:
  Value advanced(Value text, int32_t bytes) {
    return builder.offset(text, builder.getI8Type(), bytes);
  }

  Term byteAt(Value text) {
    Value byte = LLVM::LoadOp::create(builder, builder.getI8Type(), text);
    return term(arith::ExtUIOp::create(builder, i64, byte));
  }

  common::ModuleBuilder &builder;
  func::FuncOp function;
  const StringIndex &index;
  Value key;
  Type i64;
};

} // namespace

func::FuncOp defineFinder(common::ModuleBuilder &builder,
                          const StringIndex &index, const StringReads &reads) {
  OpBuilder::InsertionGuard guard(builder);
  Type i64 = builder.getI64Type();
  func::FuncOp function = defineSearch(builder, "plan.find", builder.ptrType());
  Finder finder(builder, function, index);
  Block *hashed = finder.addBlock({i64, i64});
  finder.buildHash(hashed);
  builder.setInsertionPointToEnd(hashed);
  finder.buildProbe(finder.term(hashed->getArgument(0)),
                    finder.term(hashed->getArgument(1)), reads);
  return function;
}

} // namespace toolc::plan
