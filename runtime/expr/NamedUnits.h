// Other ways to write a quantity, which a person may find easier to read.

#pragma once

#include "runtime/expr/Units.h"

namespace toolc::calc {

struct Renamed {
  Value quantity;
  /// Set if the name suits only some of what the unit can measure, as "it is an
  /// energy" is for joules, since a torque has the same dimension.
  std::string_view condition;
};

/// A quantity whose unit is a compound, in the one unit that has a name for it,
/// with a prefix to suit its size. Nothing if there is none that would help.
std::optional<Renamed> inNamedUnit(const Quantity &quantity);

/// A quantity in the SI's unit for it, with no prefix but the kilogram's.
Value inSiUnit(const Quantity &quantity);

} // namespace toolc::calc
