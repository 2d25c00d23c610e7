#include "dialects/plan/IR/Inlining.h"

#include "mlir/Interfaces/FunctionInterfaces.h"

using namespace mlir;

namespace toolc::plan {

/// Either may be null.
static ArrayAttr join(MLIRContext *context, ArrayAttr outer, ArrayAttr inner) {
  if (!outer || !inner)
    return outer ? outer : inner;
  auto steps = llvm::to_vector(outer.getValue());
  llvm::append_range(steps, inner);
  elideMiddle<Attribute>(steps, StringAttr::get(context, "…"));
  return ArrayAttr::get(context, steps);
}

ArrayAttr pathThrough(Operation *call, StringAttr step) {
  MLIRContext *context = call->getContext();
  return join(context, call->getAttrOfType<ArrayAttr>(pathAttr),
              ArrayAttr::get(context, step));
}

void prependPath(Operation *op, ArrayAttr path) {
  op->walk<WalkOrder::PreOrder>([&](Operation *inner) {
    if (!inner->hasTrait<OpTrait::HasRecursiveMemoryEffects>() &&
        !isMemoryEffectFree(inner))
      inner->setDiscardableAttr(
          pathAttr, join(op->getContext(), path,
                         inner->getAttrOfType<ArrayAttr>(pathAttr)));
    return isa<FnOp>(inner) ? WalkResult::skip() : WalkResult::advance();
  });
}

Value respell(OpBuilder &builder, Value value, Type type) {
  if (value.getType() == type)
    return value;
  return ConvertOp::create(builder, value.getLoc(), type, value);
}

bool PlanInliner::isLegalToInline(Operation *call, Operation *callable,
                                  bool) const {
  return isa<ApplyOp>(call) && isa<FnOp>(callable);
}

bool PlanInliner::isLegalToInline(Region *, Region *source, bool,
                                  IRMapping &) const {
  // Only the ops of a function are sure to belong in a plan.
  return !isa<FunctionOpInterface>(source->getParentOp());
}

bool PlanInliner::isLegalToInline(Operation *op, Region *, bool,
                                  IRMapping &) const {
  return !isa<DefOp>(op) && !op->hasTrait<OpTrait::HasParent<DefOp>::Impl>();
}

void PlanInliner::handleTerminator(Operation *yield, ValueRange results) const {
  OpBuilder builder(yield);
  for (auto [result, value] : llvm::zip_equal(results, yield->getOperands()))
    result.replaceAllUsesWith(respell(builder, value, result.getType()));
}

Operation *PlanInliner::materializeCallConversion(OpBuilder &builder,
                                                  Value value, Type type,
                                                  Location location) const {
  return ConvertOp::create(builder, location, type, value);
}

void PlanInliner::processInlinedCallBlocks(
    Operation *call, iterator_range<Region::iterator> blocks) const {
  ArrayAttr path = pathThrough(call, cast<ApplyOp>(call).getTextAttr());
  for (Block &block : blocks)
    for (Operation &op : block)
      prependPath(&op, path);
}

} // namespace toolc::plan
