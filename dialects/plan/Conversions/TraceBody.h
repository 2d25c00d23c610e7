#pragma once

#include "dialects/plan/Conversions/BodyLowering.h"

namespace toolc::plan {

/// Stores the value of each step and probe, and goes on past an assert or a
/// range that is false. At any other failure it returns the number of the step
/// in hand, counted from 1.
class TraceBody : public BodyLowering {
public:
  /// `steps` points to a slot for each step and probe of the whole plan.
  TraceBody(PlanBuilder &builder, DefOp plan, const DescribedPlan &described,
            mlir::Value steps)
      : BodyLowering(builder, plan, described), steps(steps) {}

private:
  void lowerStatement(mlir::Operation &op) override;
  void check(const Test &test) override;
  void record(mlir::Operation &op, mlir::Value value,
              mlir::Value isSkipped) override;

  mlir::Value steps;
  int32_t stepsDone = 0;
};

} // namespace toolc::plan
