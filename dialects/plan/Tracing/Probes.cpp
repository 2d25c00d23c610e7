#include "dialects/plan/Tracing/Probes.h"

#include "dialects/plan/IR/Describe.h"

using namespace mlir;

namespace toolc::plan {

std::string unitTextOf(Type type) {
  auto quantity = dyn_cast<QuantityType>(type);
  return quantity ? quantity.getText().str() : "";
}

bool runsOnce(Operation *op) {
  while ((op = op->getParentOp()))
    if (isa<FnOp, PlotOp, SolveOp, SumOp>(op))
      return false;
  return true;
}

Prober::Prober(DefOp plan, std::vector<Outline::Probe> &probes)
    : probes(probes),
      stepCount(llvm::count_if(*plan.getBody(),
                               [](Operation &op) { return isStep(&op); })) {
  plan.getBody()->walk([](Operation *op) {
    op->removeDiscardableAttr(probeAttr);
    if (auto probe = dyn_cast<ProbeOp>(op)) {
      probe.replaceAllUsesWith(probe.getValue());
      probe.erase();
    }
  });
}

IntegerAttr Prober::nextSlot(MLIRContext *context) const {
  return Builder(context).getI32IntegerAttr(
      static_cast<int32_t>(stepCount + probes.size()));
}

size_t Prober::probe(Value value, Operation *user) {
  // Outside its mask, a value may be one that was never computed.
  while (auto masked = value.getDefiningOp<MaskedOp>()) {
    user = &masked.getBody()->back();
    value = user->getOperand(0);
  }
  // The sooner it is stored, the more a trace shows of a step that fails.
  OpBuilder builder(user);
  if (Operation *source = value.getDefiningOp();
      source && !isStep(source) &&
      (source->getBlock() == user->getBlock() ||
       isa<MaskedOp>(source->getParentOp())))
    builder.setInsertionPointAfter(source);
  if (value.getType().isF32())
    value = arith::ExtFOp::create(builder, value.getLoc(), builder.getF64Type(),
                                  value);
  ProbeOp::create(builder, value.getLoc(), value.getType(), value,
                  nextSlot(value.getContext()));
  probes.push_back({typeOf(value), unitTextOf(value.getType())});
  return probes.size() - 1;
}

size_t Prober::probeFinding(Operation *op) {
  op->setDiscardableAttr(probeAttr, nextSlot(op->getContext()));
  probes.push_back({isa<RangeOp>(op) ? ValueType::Bool : ValueType::I64});
  return probes.size() - 1;
}

} // namespace toolc::plan
