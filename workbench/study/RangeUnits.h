// A range whose parts bring their own units, such as `4m:8m:500mm`.

#pragma once

#include "runtime/plan/InputUnits.h"

#include <array>

namespace toolc::workbench {

/// FROM, TO and STEP.
using RangeParts = std::array<std::string, 3>;

/// A range as decimal numbers in one unit.
struct PlainRange {
  RangeParts parts;
  /// From that unit to the parameter's.
  units::Conversion conversion;
};

/// Puts the parts in the parameter's unit, if FROM and STEP are short decimals
/// there, and otherwise in one of their own. So `1ft:2ft:1in` has the points
/// 304.8, 330.2, … in millimetres. `convert` must take the ends for the
/// parameter, and the step for its `differenceOf`.
PlainRange toOneUnit(const plan::Parameter &parameter, const RangeParts &parts);

/// If only the last part of a list or a range has a unit, and it may be meant
/// for them all, as in `10,12,16in`: a warning that says how it is read.
std::optional<std::string> explainBareParts(const plan::Parameter &parameter,
                                            std::string_view text);

} // namespace toolc::workbench
