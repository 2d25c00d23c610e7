// Quantities, whose magnitudes stay exact wherever their units' scales are.

#pragma once

#include "runtime/expr/Value.h"
#include "runtime/units/Measure.h"

namespace toolc::calc {

/// Here its exponents are whole, and its terms stay as they were written.
using Unit = units::Unit;

/// How a quantity came about, where its unit leaves open what it means.
enum class Origin : uint8_t {
  /// Its unit says all that is known.
  Written,
  /// A degree Celsius or Fahrenheit with no number, as in `J / kg / degC`.
  Degree,
  /// Kelvin, or a bare rate, that is left when other units have cancelled.
  Product,
  /// Kelvin that is known to be a difference.
  Step,
  /// A temperature that may be a difference or not, as `300 K - 5 K` may.
  Unclear,
};

struct Quantity : Object {
  /// A number.
  Value magnitude;
  Unit unit;
  Origin origin = Origin::Written;
};

/// With an empty unit, just the magnitude.
Value makeQuantity(Value magnitude, Unit unit, Origin origin = Origin::Written);

/// The number of a quantity. Any other value stays as it is.
inline Value magnitudeOf(const Value &value) {
  return value.is(Tag::Quantity) ? value.as<Quantity>().magnitude : value;
}

/// The unit that `text` spells: a word, or a compound such as `km/h`,
/// `kg*m/s^2` or `miles per hour`. What the first edition reads, every edition
/// reads alike.
std::optional<Unit> parseUnit(std::string_view text,
                              units::Edition latest = units::Edition::Second);
/// Whether a quantity can be in `unit`: its powers are whole, and no host has
/// taken the names that it prints with.
bool canHold(const Unit &unit);
/// Whether it is one of the kin of a percent, such as `ppm`.
bool isRatio(const Unit &unit);

/// `bases` has a term for each base. This raises them to the powers of
/// `dimension`, and keeps their order.
Unit inBases(const units::Dimension &dimension, Unit bases);

/// Such as `kilometer/hour`, which `parseUnit` reads back.
std::string nameOf(const Unit &unit, bool isPlural = false);
/// Such as "a length".
std::string describeDimension(const Unit &unit);

/// How many base units it is. The base of angles is the degree.
Value scaleOf(const Unit &unit);
/// For a temperature on its own, `Row::offset`; otherwise 0.
Value offsetOf(const Unit &unit);

// Conversions.cpp
/// `(x + before) * factor - after`. A double is taken as the decimal that it
/// prints as and rounded just once, so 273.15 kelvin is exactly 0 celsius.
Value rescale(const Value &x, const Value &factor, const Value &before = 0,
              const Value &after = 0);
/// The magnitude of a quantity in `unit`, or nothing if they measure different
/// things. A temperature converts with its offset, unless either side is a step
/// or `asStep` is set.
std::optional<Value> magnitudeIn(const Quantity &quantity, const Unit &unit,
                                 bool asStep = false);
/// Pounds per square inch or foot are a mass per area, but where a pressure is
/// wanted they can only mean one. Any other unit stays as it is.
Unit asPressure(const Unit &unit);
/// The same for pounds or ounces times a length, where a torque is wanted.
Unit asTorque(const Unit &unit);
/// `value in unit`, for one value and the quantity that names a unit.
Value convertUnit(const Settings &settings, const Value &value,
                  const Value &unit);

// Quantities.cpp
/// Each side is a quantity or a number.
Value multiplyQuantities(const Value &a, const Value &b, bool divides);
Value powerOfQuantity(const Value &value, const Value &exponent);
/// A multiple of `quantity`, which means what that does.
Value withMagnitude(const Quantity &quantity, Value magnitude);

} // namespace toolc::calc
