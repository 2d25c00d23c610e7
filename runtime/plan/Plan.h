#pragma once

#include "runtime/plan/Inputs.h"

#include <span>

namespace toolc::plan {

/// As `plan_x` of the C ABI, but a failure also stores the value at fault.
using ExplainFunction = int64_t (*)(const Slot *inputs, Slot *outputs,
                                    Slot *witness);
/// Returns the status of the first assert on parameters and consts alone that
/// is false, or 0.
using HintFunction = int64_t (*)(const Slot *inputs);
/// Stores the value of each const, let and assert, in the order that they run,
/// and then those of its probes. It goes on past an assert that is false.
/// Returns 0, or the number of the step that had a math error, counted from 1.
using TraceFunction = int64_t (*)(const Slot *inputs, Slot *steps);
using BatchFunction = int64_t (*)(int64_t rows, const void *const *inputs,
                                  void *const *outputs, int32_t *statuses);

/// Both take the values of the variables that a plot uses, and are null if it
/// is too large to compile.
struct PlotFunctions {
  /// Gives where the plot starts and where it ends.
  ExplainFunction ends = nullptr;
  /// Takes a place along the plot last, and gives the function's value there.
  ExplainFunction curve = nullptr;
};

/// A plan whose code is in memory. Functions that were not asked for are null.
struct Plan {
  Response execute(const Arguments &arguments) const;
  /// `inputs` has a value of the right type for each parameter.
  Response execute(std::span<const Scalar> inputs) const;

  Description description;
  ExplainFunction explain = nullptr;
  HintFunction hint = nullptr;
  BatchFunction batch = nullptr;
  TraceFunction trace = nullptr;
  /// For each plot of a sheet.
  std::vector<PlotFunctions> plots;
};

} // namespace toolc::plan
