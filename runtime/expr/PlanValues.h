// Quantities on their way into a plan, and out of it.

#pragma once

#include "runtime/expr/Units.h"

namespace toolc::calc {

/// A quantity or a percent as the text of an input, such as `6000 mm`, for a
/// parameter in the `declared` unit. The text holds none of a host's units.
std::string inputTextOf(const Value &amount, std::string_view declared);

/// A quantity or a percent in a parameter's `declared` unit, with the bits that
/// the same input has on a command line. A type error calls it `name`.
double argumentFor(const Value &amount, std::string_view name,
                   std::string_view declared);

/// Whether `text` is the unit of a pure number with a scale, as `ppm` is.
bool isScale(std::string_view text);
/// Why a calculation with units that cancel, such as `x / ppm`, is refused for
/// a parameter in such a unit.
std::string explainUnclearRatio(std::string_view declared);

/// An output in its unit. A pure number with a scale becomes a percent. If no
/// quantity can have the unit, as with `gpm/psi^0.5`, it stays `number`.
Value outputIn(const Value &number, std::string_view unit);

} // namespace toolc::calc
