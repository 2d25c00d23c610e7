// Constants, casts, branches and variables.

#include "dialects/expr/Conversions/Lowering.h"
#include "runtime/expr/Literals.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::State;
using toolc::calc::Tag;

namespace toolc::expr {

static Tagged lowerConstant(Lowering &at, ConstantOp op) {
  const calc::Value &value = op.getValue().getValue();
  if (value.is(Tag::Double))
    return at.makeReal(at.builder.number(value.asDouble()));
  if (!value.isHeap())
    return at.make(value.tag(), at.builder.integer(value.asInteger()));
  ModuleLowering &module = at.module;
  auto [entry, isNew] = module.constants.try_emplace(
      op.getValue(), module.firstConstant + module.image.constants.size());
  if (isNew)
    module.image.constants.push_back(calc::encode(value));
  Value table = at.load(at.state(), State::Constants, at.ptr);
  return at.make(value.tag(), at.load(table, 2 * entry->second + 1));
}

static Tagged lowerWiden(Lowering &at, WidenOp) { return at.operand(0); }

static Tagged lowerNarrow(Lowering &at, NarrowOp) {
  return at.narrowTo(at.operand(0), at.resultKinds());
}

static Tagged lowerBail(Lowering &at, BailOp) { return at.bailOut(); }

static Tagged lowerFail(Lowering &at, FailOp op) {
  at.fail(*op.getKind(), at.builder.string(op.getMessage()));
  return at.makeNever();
}

static Tagged lowerIf(Lowering &at, IfOp op) {
  scf::IfOp branch = at.branch(at.truthOf(at.operand(0)), at.resultKinds());
  at.placeYielding(op.getWhenTrue(), branch.thenBlock(), at.scope);
  at.placeYielding(op.getWhenFalse(), branch.elseBlock(), at.scope);
  return at.unpack(branch.getResults(), at.resultKinds());
}

static void lowerYield(Lowering &at, YieldOp) {
  at.scope.yield(at, at.operand(0));
}

static Tagged lowerIsFunction(Lowering &at, IsFunctionOp) {
  return at.makeBoolean(at.compare(IntPredicate::eq, at.operand(0).tag,
                                   static_cast<int64_t>(Tag::Function)));
}

//===----------------------------------------------------------------------===//
// Globals
//===----------------------------------------------------------------------===//

static Value cellOf(Lowering &at, Attribute global) {
  return at.builder.offset(at.load(at.state(), State::Cells, at.ptr), at.i64,
                           at.module.cells[global] * sizeof(calc::Cell) / 8);
}

/// Its cell is in the image.
static void lowerGlobal(Lowering &, GlobalOp) {}

static Tagged lowerLoad(Lowering &at, LoadOp op) {
  Tagged value = at.loadValue(cellOf(at, op.getGlobalAttr()), at.resultKinds());
  if (at.module.heldLoads.contains(op))
    at.ensure(at.has(value, flatKinds), [&] {
      at.callRuntime("hold", {}, {at.state(), value.tag, value.payload});
    });
  return value;
}

static Tagged lowerIsSet(Lowering &at, IsSetOp op) {
  Value tag = at.load(cellOf(at, op.getGlobalAttr()));
  return at.makeBoolean(
      at.compare(IntPredicate::ne, tag, static_cast<int64_t>(Tag::None)));
}

static Tagged lowerStamp(Lowering &at, StampOp op) {
  constexpr int stampWord = sizeof(calc::Value) / 8;
  return at.makeInteger(op.getGlobal()
                            ? at.load(cellOf(at, op.getGlobalAttr()), stampWord)
                            : at.load(at.state(), State::Clock));
}

static Tagged lowerMayAssign(Lowering &at, MayAssignOp op) {
  SmallVector<Tagged> values = at.operands(op.getArguments());
  for (Attribute global : op.getGlobals())
    values.push_back(at.loadValue(cellOf(at, global), anyKind));
  return at.make(Tag::Boolean,
                 at.callRuntime("may_assign", at.i64,
                                {at.state(), at.spill(values),
                                 at.builder.integer(values.size())})[0]);
}

static void lowerStore(Lowering &at, StoreOp op) {
  Tagged value = at.operand(0);
  at.callRuntime(
      "store", {},
      {at.state(), at.builder.integer(at.module.cells[op.getGlobalAttr()]),
       at.builder.integer(at.scope.isTopLevel), value.tag, value.payload});
}

//===----------------------------------------------------------------------===//
// Boxes
//===----------------------------------------------------------------------===//

static Tagged lowerBox(Lowering &at, BoxOp) {
  Tagged value = at.operand(0);
  return at.make(Tag::Internal,
                 at.callRuntime("box", {at.i64, at.i64},
                                {at.state(), value.tag, value.payload})[1]);
}

/// The payload of the first operand. Only edited IR can make that a non-box.
static Value boxOf(Lowering &at) {
  Tagged box = at.operand(0);
  at.ensure(at.has(box, Kinds::internal), [&] {
    at.fail(calc::ErrorKind::Type, at.builder.string("this is not a box"));
    common::UnreachableOp::create(at.builder);
  });
  return box.payload;
}

static Tagged lowerGet(Lowering &at, GetOp) {
  return at.unpack(
      at.callRuntime("get", {at.i64, at.i64}, {at.state(), boxOf(at)}),
      anyKind);
}

static void lowerSet(Lowering &at, SetOp) {
  Tagged value = at.operand(1);
  at.callRuntime("set", {}, {boxOf(at), value.tag, value.payload});
}

void populateValues(Patterns &patterns) {
  patterns.add(lowerConstant);
  patterns.add(lowerWiden);
  patterns.add(lowerNarrow);
  patterns.add(lowerBail);
  patterns.add(lowerFail);
  patterns.add(lowerIf);
  patterns.add(lowerYield);
  patterns.add(lowerIsFunction);
  patterns.add(lowerGlobal);
  patterns.add(lowerLoad);
  patterns.add(lowerIsSet);
  patterns.add(lowerStamp);
  patterns.add(lowerMayAssign);
  patterns.add(lowerStore);
  patterns.add(lowerBox);
  patterns.add(lowerGet);
  patterns.add(lowerSet);
}

} // namespace toolc::expr
