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

void TraceBody::check(const Test &test) {
  if (isa_and_present<AssertOp>(test.op))
    return;
  common::CheckOp::create(
      builder, test.passes, ValueRange(), [&](auto &, auto) {
        common::ExitOp::create(builder, builder.integer(stepsDone + 1));
      });
}

} // namespace toolc::plan
