// Every step of one call of a plan, as its compiled code computes it.

#pragma once

#include "languages/qomn/Ast.h"

#include <span>

namespace toolc {

/// What is missing lies at or after a step that had a math error.
struct Trace {
  /// For each of the plan's variables.
  std::vector<std::optional<plan::Scalar>> values;
  /// Whether each assert holds. Unlike a call, a trace goes on past a false
  /// one.
  std::vector<std::optional<bool>> assertions;
};

Trace tracePlan(const qomn::Plan &plan, const SourceFile &source,
                std::span<const plan::Scalar> inputs);

} // namespace toolc
