#include "dialects/plan/Conversions/TraceBody.h"

#include "dialects/common/IR/Common.h"

using namespace mlir;

namespace toolc::plan {

void TraceBody::lowerStatement(Operation &op) {
  stepsDone = described.stepsBefore.lookup(&op);
  BodyLowering::lowerStatement(op);
  if (!isStep(&op))
    return;
  // A const's or a let's value, or an assert's condition.
  Value value = slotFor(op.getOperand(0));
  LLVM::StoreOp::create(builder, value,
                        builder.offset(steps, builder.getI64Type(), stepsDone));
}

void TraceBody::record(Operation &op, Value value, Value isSkipped) {
  auto probe = dyn_cast<ProbeOp>(op);
  IntegerAttr slot =
      probe
          ? probe.getSlotAttr()
          : dyn_cast_if_present<IntegerAttr>(op.getDiscardableAttr(probeAttr));
  if (!slot)
    return;
  Value address = builder.offset(steps, builder.getI64Type(), slot.getInt());
  value = toSlot(value);
  if (isSkipped)
    value = arith::SelectOp::create(
        builder, isSkipped,
        LLVM::LoadOp::create(builder, value.getType(), address), value);
  LLVM::StoreOp::create(builder, value, address);
}

void TraceBody::check(const Test &test) {
  if (isa_and_present<AssertOp, RangeOp>(test.op))
    return;
  common::CheckOp::create(
      builder, test.passes, ValueRange(), [&](auto &, auto) {
        common::ExitOp::create(builder, builder.integer(stepsDone + 1));
      });
}

} // namespace toolc::plan
