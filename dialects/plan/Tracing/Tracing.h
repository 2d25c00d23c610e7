// Makes what a sheet needs of a plan: its outline, and the plans that compute
// the outline's numbers.
//
// The plan itself never changes. Its trace is a copy that has probes, and in
// which the body of a function stands once for each working. A plot is a pair
// of small plans, whose parameters are the variables that it uses.

#pragma once

#include "dialects/plan/IR/Outline.h"
#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

/// The plans behind `PlotFunctions`. Both are null if it is too large.
struct PlotPlans {
  DefOp ends, curve;
};

struct TracedPlan {
  /// It has an origin unless the IR names no source, or has changed since it
  /// was imported.
  Outline outline;
  /// To be lowered to `EntryPoint::Trace`.
  DefOp trace;
  /// One for each of the outline's plots.
  std::vector<PlotPlans> plots;
};

/// Adds the new plans to `symbols`, which are those of the module of `plan`.
/// The module must be valid. Takes time in proportion to the size of `plan`
/// with its calls inlined.
TracedPlan addTrace(DefOp plan, mlir::SymbolTable &symbols);

} // namespace toolc::plan
