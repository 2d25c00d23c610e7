// What a unit amounts to: its dimension, and its scale.

#pragma once

#include "runtime/units/Scale.h"
#include "runtime/units/Table.h"

#include <array>

namespace toolc::units {

/// The places in a `Dimension`.
enum Base : uint8_t {
  Length,
  Mass,
  Time,
  Current,
  Temperature,
  Amount,
  Light,
  Angle,
  Information,
  BaseCount
};

/// The power of each base, over one denominator and in lowest terms.
struct Dimension {
  bool operator==(const Dimension &) const = default;

  std::array<int64_t, BaseCount> powers{};
  int64_t denominator = 1;
};

struct Measure {
  /// The two parts of the row's definition. A base unit has neither.
  std::string_view amount;
  Unit unit;
  Dimension dimension;
  /// How many metres, grams, seconds, radians and so on it is.
  Scale scale;
};

const Measure &measureOf(const Row &row);
/// What a row would measure if its definition's unit were `unit`.
Measure defineMeasure(std::string_view amount, Unit unit);

/// An angle is a dimension here, as it is in mathexpr.
Dimension dimensionOf(const Unit &unit);
Dimension dimensionWithoutAngles(const Unit &unit);
Scale exactScaleOf(const Unit &unit);

} // namespace toolc::units
