#include "dialects/plan/IR/Verification.h"

using namespace mlir;

namespace toolc::plan {

//===----------------------------------------------------------------------===//
// Built-ins
//===----------------------------------------------------------------------===//

static LogicalResult verifyBuiltin(Operation *op, const Builtin &builtin) {
  if (!builtin.takes(op->getNumOperands()))
    return op->emitOpError() << StringRef(builtin.name) << " takes "
                             << (builtin.isVariadic ? "at least " : "")
                             << builtin.arity() << " argument(s)";
  return verifyDimensions(op, builtin);
}

LogicalResult CallOp::verify() {
  if (const Builtin *builtin = findCallee(getFunction()))
    return verifyBuiltin(*this, *builtin);
  return emitOpError() << getFunctionAttr() << " is not a built-in function";
}

LogicalResult OperatorOp::verify() {
  if (const Builtin *builtin = findForm(getName()))
    return verifyBuiltin(*this, *builtin);
  return emitOpError() << getNameAttr()
                       << " is not an operator on numbers that cannot fail";
}

//===----------------------------------------------------------------------===//
// YieldOp
//===----------------------------------------------------------------------===//

LogicalResult verifyEndsWithYield(Region &region) {
  if (region.front().empty() || !isa<YieldOp>(region.front().back()))
    return region.getParentOp()->emitOpError("must end with plan.yield");
  return success();
}

LogicalResult verifyYields(Region &region, TypeRange types) {
  if (failed(verifyEndsWithYield(region)))
    return failure();
  if (!areAllAlike(yieldedBy(region).getTypes(), types))
    return region.front().back().emitOpError() << "must give " << types;
  return success();
}

/// The `plan.cond` whose condition `yield` gives, or null.
static CondOp choiceMadeBy(YieldOp yield) {
  auto choice = dyn_cast<CondOp>(yield->getParentOp());
  return choice && choice.isCondition(*yield->getParentRegion()) ? choice
                                                                 : nullptr;
}

MutableOperandRange YieldOp::getMutableSuccessorOperands(RegionSuccessor) {
  return getValuesMutable().slice(0,
                                  choiceMadeBy(*this) ? 0 : getNumOperands());
}

void YieldOp::getSuccessorRegions(
    ArrayRef<Attribute> operands,
    SmallVectorImpl<RegionSuccessor> &successors) {
  CondOp choice = choiceMadeBy(*this);
  if (auto holds =
          dyn_cast_if_present<BoolAttr>(choice ? operands[0] : nullptr))
    successors.emplace_back(
        &choice->getRegion((*this)->getParentRegion()->getRegionNumber() +
                           (holds.getValue() ? 1 : 2)));
  else if (auto parent =
               dyn_cast<RegionBranchOpInterface>((*this)->getParentOp()))
    parent.getSuccessorRegions(
        cast<RegionBranchTerminatorOpInterface>(getOperation()), successors);
}

//===----------------------------------------------------------------------===//
// Choices
//===----------------------------------------------------------------------===//

bool CondOp::isCondition(Region &region) {
  unsigned number = region.getRegionNumber();
  return number % 2 == 0 && number + 1 < getNumRegions();
}

void CondOp::getSuccessorRegions(RegionBranchPoint point,
                                 SmallVectorImpl<RegionSuccessor> &successors) {
  if (point.isParent()) {
    successors.emplace_back(&getCases().front());
    return;
  }
  Region *from = point.getTerminatorPredecessorOrNull()->getParentRegion();
  if (!isCondition(*from)) {
    successors.emplace_back(getOperation(), getOperation()->getResults());
    return;
  }
  successors.emplace_back(&getCases()[from->getRegionNumber() + 1]);
  successors.emplace_back(&getCases()[from->getRegionNumber() + 2]);
}

bool CondOp::areTypesCompatible(Type a, Type b) { return areAlike(a, b); }

LogicalResult CondOp::verify() {
  if (getNumRegions() < 3 || getNumRegions() % 2 == 0)
    return emitOpError("must have conditions with an arm each, and a last arm");
  Type condition = IntegerType::get(getContext(), 1);
  for (Region &region : getCases())
    if (failed(
            verifyYields(region, isCondition(region) ? condition : getType())))
      return failure();
  return success();
}

LogicalResult MaskedOp::verifyRegions() {
  return verifyYields(getBodyRegion(), getType());
}

//===----------------------------------------------------------------------===//
// Loops
//===----------------------------------------------------------------------===//

SmallVector<Region *> SolveOp::getLoopRegions() { return {&getBodyRegion()}; }

void SolveOp::getAsmBlockArgumentNames(Region &region,
                                       OpAsmSetValueNameFn setName) {
  for (Value argument : region.getArguments())
    setName(argument, getVariable());
}

LogicalResult SolveOp::verifyRegions() {
  if (!areAllAlike(getOperandTypes(), {getType(), getType()}) ||
      !areAllAlike(getBody()->getArgumentTypes(), getType()))
    return emitOpError("must have its bounds, one unknown and its result in "
                       "one unit");
  if (failed(verifyEndsWithYield(getBodyRegion())))
    return failure();
  TypeRange sides = yieldedBy(getBodyRegion()).getTypes();
  if (sides.size() != 2 || !isNumber(sides[0]) || !areAlike(sides[0], sides[1]))
    return getBody()->back().emitOpError("must give two numbers in one unit");
  return success();
}

SmallVector<Region *> SumOp::getLoopRegions() { return {&getBodyRegion()}; }

void SumOp::getAsmBlockArgumentNames(Region &region,
                                     OpAsmSetValueNameFn setName) {
  for (Value argument : region.getArguments())
    setName(argument, getVariable());
}

LogicalResult SumOp::verifyRegions() {
  if (getBody()->getNumArguments() != 1 ||
      !getBody()->getArgument(0).getType().isF64())
    return emitOpError("must count with one f64");
  if (isPoint(getType()))
    return emitOpError("cannot add temperature points");
  return verifyYields(getBodyRegion(), getType());
}

} // namespace toolc::plan
