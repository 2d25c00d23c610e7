// The values on a sheet, each in a unit that its reader expects.

#pragma once

#include "languages/qomn/host/Trace.h"

namespace toolc::workbench {

struct Figure {
  plan::Scalar value;
  /// As it is printed. Empty unless the value is a quantity.
  std::string unit;
  /// Whether it is an input or stands in the source or was rounded by the plan,
  /// and so is shown in full. It may have come through names, choices and
  /// functions.
  bool isWritten = false;
};

/// What is missing was not computed.
struct Figures {
  /// A variable is in the unit that its source gives it, or else in that of its
  /// output, or else in one that suits its size. The sides of a comparison are
  /// in one unit, in which they are in the order that the plan found them in.
  Figures(const plan::Description &plan, const plan::Outline &outline,
          const Trace &trace);
  Figures() = default;

  /// For each of the outline's variables, and each of its probes.
  std::vector<std::optional<Figure>> variables, probes;
};

/// Gives `kN·m²` for `kN*m^2`, and `°C` for `degC`.
std::string printUnit(std::string_view unit);

} // namespace toolc::workbench
