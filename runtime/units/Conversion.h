// How a double in one unit becomes a double in another.

#pragma once

#include "runtime/units/Unit.h"

namespace toolc::units {

/// Up to three rounded operations, in the order of the fields. One that would
/// change nothing is left out, so a negative zero stays negative.
struct Conversion {
  bool changesNothing() const {
    return addBefore == 0 && factor == 1 && addAfter == 0;
  }
  double apply(double value) const;

  double addBefore = 0;
  /// A divisor if `divides`, and else a multiplier.
  double factor = 1;
  bool divides = false;
  double addAfter = 0;
};

enum class Mismatch : uint8_t {
  Dimension,
  /// One is a temperature point, and the other a step.
  PointAndStep,
  /// One rate counts an angle and the other does not, as with `rpm` and `Hz`,
  /// so a factor of 2π could be lost or counted twice. A rate that is a power
  /// over a torque is in radians, and is no such case.
  Cycles,
  /// No double holds the factor.
  Range,
};

/// A point converts to and from `K` with its offset. The first scale's reading
/// at the ice point is taken off, and the second's is added after the factor:
/// `(x - 32) * (5/9) + 273.15`. Where the factor is 1, one addition does both.
std::variant<Conversion, Mismatch> findConversion(const Unit &from,
                                                  const Unit &to);

} // namespace toolc::units
