// Every step of one call of a plan, as its compiled code computes it.

#pragma once

#include "dialects/plan/IR/Outline.h"
#include "runtime/plan/Plan.h"

#include <span>

namespace toolc {

/// What is missing lies at or after a step that had a math error.
struct Trace {
  /// For each of the outline's variables.
  std::vector<std::optional<plan::Scalar>> values;
  /// Whether each assert holds. Unlike a call, a trace goes on past a false
  /// one.
  std::vector<std::optional<bool>> assertions;
  /// For each of the outline's probes. One in an arm that was not chosen is
  /// missing too.
  std::vector<std::optional<plan::Scalar>> probes;
};

/// `plan` has its trace function, and `inputs` a value of the right type for
/// each parameter.
Trace tracePlan(const plan::Plan &plan, const plan::Outline &outline,
                std::span<const plan::Scalar> inputs);

} // namespace toolc
