#include "dialects/plan/Conversions/Preparation.h"

#include "dialects/plan/Transforms/EraseUnits.h"
#include "dialects/plan/Transforms/FlattenChoices.h"
#include "dialects/plan/Transforms/InlineCalls.h"

#include "mlir/Dialect/Math/IR/Math.h"

#include <limits>

using namespace mlir;

namespace toolc::plan {

LogicalResult prepareForLowering(ModuleOp module) {
  if (failed(inlineCalls(module)) || failed(eraseUnits(module)))
    return failure();
  for (DefOp plan : module.getOps<DefOp>())
    flattenChoices(plan);
  return success();
}

static Value buildRatio(VerifyOp verification) {
  ImplicitLocOpBuilder builder(verification.getLoc(), verification);
  auto number = [&](double value) -> Value {
    return arith::ConstantOp::create(builder, builder.getF64FloatAttr(value));
  };
  Value none = number(std::numeric_limits<double>::quiet_NaN());
  ValueRange sides = verification.getSides();
  if (sides.empty())
    return none;
  Value ratio = arith::DivFOp::create(builder, sides[0], sides[1]);
  Value isPositive = arith::CmpFOp::create(builder, arith::CmpFPredicate::OGT,
                                           sides[1], number(0));
  Value exists = arith::AndIOp::create(
      builder, isPositive, mlir::math::IsFiniteOp::create(builder, ratio));
  return arith::SelectOp::create(builder, exists, ratio, none);
}

void addVerdictOutputs(DefOp plan) {
  plan.getContext()->loadDialect<mlir::math::MathDialect>();
  auto builder = OpBuilder::atBlockEnd(plan.getBody());
  for (VerifyOp verification : llvm::to_vector(plan.getOps<VerifyOp>())) {
    auto addOutput = [&](StringRef name, Value value) {
      OutputOp::create(builder, verification.getLoc(), name, value,
                       verification.getLabel(), /*unit=*/nullptr);
    };
    addOutput(verification.getName(), verification.getCondition());
    addOutput(verification.getRatioName(), buildRatio(verification));
  }
}

} // namespace toolc::plan
