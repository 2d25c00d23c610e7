#include "dialects/plan/Conversions/TraceBody.h"

#include "dialects/common/IR/Common.h"
#include "dialects/plan/IR/Outline.h"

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

Value TraceBody::probesOf(Operation *op) {
  auto slot =
      dyn_cast_if_present<IntegerAttr>(op->getDiscardableAttr(probeAttr));
  return slot ? builder.offset(steps, builder.getI64Type(), slot.getInt())
              : Value();
}

void TraceBody::didLower(Operation &op, Value isSkipped) {
  Value address =
      isa<VerifyOp, LookupOp, BandOp, InterpOp>(op) ? probesOf(&op) : nullptr;
  if (!address)
    return;
  auto verification = dyn_cast<VerifyOp>(op);
  for (auto [i, probed] :
       llvm::enumerate(verification ? ValueRange(verification.getSides())
                                    : ValueRange(op.getResults()))) {
    Value slot = builder.offset(address, builder.getI64Type(), i),
          value = slotFor(probed);
    if (isSkipped)
      value = arith::SelectOp::create(
          builder, isSkipped,
          LLVM::LoadOp::create(builder, value.getType(), slot), value);
    LLVM::StoreOp::create(builder, value, slot);
  }
}

void TraceBody::check(const Test &test) {
  if (isa_and_present<RangeOp>(test.op))
    if (Value address = probesOf(test.op))
      LLVM::StoreOp::create(builder, toSlot(test.passes), address);
  if (isa_and_present<AssertOp, RangeOp>(test.op))
    return;
  common::CheckOp::create(
      builder, test.passes, ValueRange(), [&](auto &, auto) {
        common::ExitOp::create(builder, builder.integer(stepsDone + 1));
      });
}

} // namespace toolc::plan
