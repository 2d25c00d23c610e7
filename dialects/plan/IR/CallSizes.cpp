#include "dialects/plan/IR/CallSizes.h"

using namespace mlir;

namespace toolc::plan {

const size_t mostInlinedOps = 50'000;

/// A verification's name grows with each call that it passes through, so a
/// chain's names take space that is quadratic in its depth.
static constexpr size_t mostNameBytes = 16'384;

/// MLIR recurses over regions, and toolc reads no IR that is much deeper.
static constexpr size_t mostNestedRegions = 3'000;

/// Null for an op that is no call, and for a call of a plan that is missing.
Operation *CallSizes::calleeOf(Operation *op) const {
  if (auto apply = dyn_cast<ApplyOp>(op))
    return apply.getFn();
  if (auto invoke = dyn_cast<InvokeOp>(op))
    return symbols.lookup<DefOp>(invoke.getCalleeAttr().getAttr());
  return nullptr;
}

LogicalResult CallSizes::add(Operation *op, Nesting nesting, Size &size) {
  Size callee = sizes.lookup(calleeOf(op));
  ++size.ownOps;
  // Each callee is within the limits, so no sum here can wrap.
  size.inlinedOps += callee.ownOps + callee.inlinedOps;

  nesting.solves += callee.nesting.solves;
  nesting.regions += callee.nesting.regions;
  if (nesting.solves > mostNestedSolves)
    return op->emitOpError()
           << "nests solves more than " << mostNestedSolves << " deep";
  if (callee.nesting.regions && nesting.regions > mostNestedRegions)
    return op->emitOpError() << "would nest choices and loops more than "
                             << mostNestedRegions << " deep";
  size.nesting = {std::max(size.nesting.regions, nesting.regions),
                  std::max(size.nesting.solves, nesting.solves)};

  size_t name = 0;
  if (auto verification = dyn_cast<VerifyOp>(op))
    name = verification.getName().size();
  if (auto invoke = dyn_cast<InvokeOp>(op); invoke && callee.longestName) {
    name = invoke.getName().size() + 1 + callee.longestName;
    if (name > mostNameBytes)
      return op->emitOpError() << "gives a verification a name of more than "
                               << mostNameBytes << " bytes";
  }
  size.longestName = std::max(size.longestName, name);
  return success();
}

/// The plans that `callable` invokes must have been measured.
LogicalResult CallSizes::measure(Operation *callable) {
  Size size;
  Nesting nesting;
  WalkResult result =
      callable->walk([&](Operation *op, const WalkStage &stage) -> WalkResult {
        if (op == callable)
          return WalkResult::advance();
        if (!stage.isBeforeAllRegions()) {
          nesting.regions -= stage.isAfterAllRegions();
          nesting.solves -= isa<SolveOp>(op);
          return WalkResult::advance();
        }
        nesting.regions += op->getNumRegions() && !isa<FnOp, PlotOp>(op);
        nesting.solves += isa<SolveOp>(op);
        if (failed(add(op, nesting, size)))
          return WalkResult::interrupt();
        if (size.inlinedOps > mostInlinedOps)
          return op->emitOpError() << "makes calls multiply out to more than "
                                   << mostInlinedOps << " ops";
        if (isa<FnOp>(op) && succeeded(measure(op)))
          size.ownOps += sizes.lookup(op).ownOps;
        else if (isa<FnOp>(op))
          return WalkResult::interrupt();
        // The calls within these are not inlined where they stand.
        return isa<FnOp, PlotOp>(op) ? WalkResult::skip()
                                     : WalkResult::advance();
      });
  if (result.wasInterrupted())
    return failure();
  sizes[callable] = size;
  return success();
}

LogicalResult CallSizes::check(DefOp plan) {
  // A search with a stack of its own, since a chain may be thousands deep.
  SmallVector<std::pair<DefOp, Block::iterator>> stack;
  DenseSet<Operation *> entered;
  auto enter = [&](DefOp callee) {
    stack.emplace_back(callee, callee.getBody()->begin());
    return entered.insert(callee).second;
  };
  if (!sizes.contains(plan))
    enter(plan);
  while (!stack.empty()) {
    auto &[caller, next] = stack.back();
    if (next == caller.getBody()->end()) {
      if (failed(measure(caller)))
        return failure();
      stack.pop_back();
      continue;
    }
    auto invoke = dyn_cast<InvokeOp>(*next++);
    Operation *callee = invoke ? calleeOf(invoke) : nullptr;
    if (callee && !sizes.contains(callee) && !enter(cast<DefOp>(callee)))
      return invoke.emitOpError()
             << "closes a cycle of calls through " << invoke.getCalleeAttr();
  }
  return success();
}

} // namespace toolc::plan
