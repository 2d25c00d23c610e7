// The values on a sheet, each in a unit that its reader expects.

#pragma once

#include "languages/qomn/host/Trace.h"

namespace toolc::workbench {

struct Figure {
  plan::Scalar value;
  /// As it is printed. Empty unless the value is a quantity.
  std::string unit;
  /// Whether it is an input or stands in the source, and so is never rounded.
  bool isWritten = false;
};

/// What is missing was not computed.
struct Figures {
  /// A product keeps the product of its units, such as `kN*m^3/(GPa*cm^4)`. If
  /// the plan never writes that unit, the value is shown in the unit of its
  /// output, or else in one of its dimension that the plan does write.
  Figures(const plan::Description &plan, const plan::Outline &outline,
          const Trace &trace);
  Figures() = default;

  /// For each of the outline's variables, and each of its probes.
  std::vector<std::optional<Figure>> variables, probes;
};

/// Gives `kN·m²` for `kN*m^2`, and `°C` for `degC`.
std::string printUnit(std::string_view unit);

} // namespace toolc::workbench
