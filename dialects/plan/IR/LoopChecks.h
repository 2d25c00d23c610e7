// The ways in which `plan.solve` and `plan.sum` themselves can fail.

#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

namespace toolc::plan {

/// The most terms that a sum may add, with those of the sums within it.
constexpr double mostTerms = 1e6;

/// Each value is the distance of that check's status from the op's first.
enum class SolveCheck : uint8_t { Low, High, Defined, Crossing, Pole, Jump };
enum class SumCheck : uint8_t { First, Last, Terms, Exact };

/// These append the checks of an op, in the order above.
void describeLoop(SolveOp solve, std::vector<Check> &checks);
void describeLoop(SumOp sum, std::vector<Check> &checks);

} // namespace toolc::plan
