#include "dialects/plan/Conversions/Strings.h"

#include "dialects/common/IR/Common.h"
#include "dialects/plan/Conversions/Term.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

#include <bit>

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

/// Fills the slots, and returns how many were passed over in doing so. It gives
/// up once that is more than `limit`.
static size_t fill(StringIndex &index, ArrayRef<std::string> texts,
                   size_t limit) {
  std::ranges::fill(index.slots, -1);
  size_t size = index.slots.size(), collisions = 0;
  for (auto [place, text] : llvm::enumerate(texts)) {
    uint64_t hash = 0;
    for (unsigned char byte : StringRef(text.c_str()))
      hash = (hash + byte) * index.multiplier;
    size_t slot = hash >> (64 - std::countr_zero(size));
    for (; index.slots[slot] >= 0; slot = (slot + 1) % size)
      if (++collisions > limit)
        return collisions;
    index.slots[slot] = static_cast<int32_t>(place);
  }
  return collisions;
}

StringIndex::StringIndex(ArrayRef<std::string> texts)
    : multiplier(0x9E3779B97F4A7C15) {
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

func::FuncOp defineFinder(common::ModuleBuilder &builder,
                          const StringIndex &index,
                          function_ref<Value(Value)> slotAt,
                          function_ref<Value(Value)> textAt) {
  func::FuncOp equal = stringComparison(builder);
  OpBuilder::InsertionGuard guard(builder);
  Type ptr = builder.ptrType(), i64 = builder.getI64Type();
  func::FuncOp finder = builder.define("plan.find", ptr, i64);
  finder->setAttr(common::CommonDialect::perLaneAttrName,
                  builder.getUnitAttr());
  // A copy for each lane of each use would only slow compilation.
  finder.setNoInline(true);
  auto addBlock = [&](TypeRange types) {
    Block *block = &finder.getBody().emplaceBlock();
    block->addArguments(types,
                        SmallVector<Location>(types.size(), finder.getLoc()));
    return block;
  };
  Block *hashing = addBlock({ptr, i64}), *probing = addBlock(i64),
        *comparing = addBlock({}), *done = addBlock({});
  Value key = finder.getArgument(0);
  cf::BranchOp::create(builder, hashing, ValueRange{key, builder.integer(0)});

  builder.setInsertionPointToEnd(hashing);
  Value cursor = hashing->getArgument(0);
  Term hash(builder, hashing->getArgument(1));
  Term byte(builder, arith::ExtUIOp::create(
                         builder, i64,
                         LLVM::LoadOp::create(builder, builder.getI8Type(), cursor)));
  Term multiplier(builder,
                  builder.integer(static_cast<int64_t>(index.multiplier)));
  SmallVector<Value> onward = {builder.offset(cursor, builder.getI8Type(), 1),
                               (hash + byte) * multiplier};
  Value firstSlot = hash >> (64 - std::countr_zero(index.slots.size()));
  cf::CondBranchOp::create(builder, byte != 0, hashing, onward, probing,
                           firstSlot);

  builder.setInsertionPointToEnd(probing);
  Term slot(builder, probing->getArgument(0)), place(builder, slotAt(slot));
  cf::CondBranchOp::create(builder, place < 0, done, comparing);

  builder.setInsertionPointToEnd(comparing);
  Value isFound =
      func::CallOp::create(builder, equal, ValueRange{key, textAt(place)})
          .getResult(0);
  Value nextSlot = (slot + 1) & (index.slots.size() - 1);
  cf::CondBranchOp::create(builder, isFound, done, ValueRange(), probing,
                           nextSlot);

  builder.setInsertionPointToEnd(done);
  func::ReturnOp::create(builder, Value(place));
  return finder;
}

} // namespace toolc::plan
