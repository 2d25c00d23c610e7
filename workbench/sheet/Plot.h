// A sheet's diagrams, and the plots of a sweep.

#pragma once

#include "runtime/plan/Rounding.h"
#include "workbench/sheet/Curve.h"

#include <optional>

namespace toolc::workbench {

/// How a plan ends at one point of a sweep.
enum class PointResult : uint8_t { Passed, NotVerified, Failed };

/// A function against its parameter, or else an output or a verification's
/// ratio against a swept input.
struct Plot {
  Curve curve;
  /// A name of the plan, and a unit as it is printed.
  std::string xName, xUnit;
  /// `yName` is empty for a ratio.
  std::string label, yName, yUnit;
  /// A ratio's plot has a line at 1.
  bool isRatio = false;
  /// For a sweep, how each point ended.
  std::vector<PointResult> outcomes;
  /// For a sweep, the input that the steps are shown for.
  std::optional<double> shown;
};

/// An `<svg>` of 150 mm by 55 mm, which carries the plot's label and has no
/// ids. `precision` is that of the greatest and the least value.
std::string writeSvg(const Plot &plot, Precision precision = {});

} // namespace toolc::workbench
