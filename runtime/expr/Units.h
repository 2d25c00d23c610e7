// Quantities, whose magnitudes stay exact wherever their units' scales are.

#pragma once

#include "runtime/expr/Value.h"
#include "runtime/units/Measure.h"

namespace toolc::calc {

/// Here its exponents are whole, and its terms stay as they were written.
using Unit = units::Unit;

struct Quantity : Object {
  /// A number.
  Value magnitude;
  Unit unit;
};

/// With an empty unit, just the magnitude.
Value makeQuantity(Value magnitude, Unit unit);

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

/// Such as `kilometer/hour`, which `parseUnit` reads back.
std::string nameOf(const Unit &unit, bool isPlural = false);
/// Such as "a length".
std::string describeDimension(const Unit &unit);

/// How many base units it is. The base of angles is the degree.
Value scaleOf(const Unit &unit);
/// For a temperature on its own, `Row::offset`; otherwise 0.
Value offsetOf(const Unit &unit);

// Quantities.cpp
/// The magnitude of a quantity in `unit`, or nothing if their dimensions
/// differ, or if one is a temperature point and the other a step.
std::optional<Value> magnitudeIn(const Quantity &quantity, const Unit &unit);
/// Whether these are quantities, a temperature point and a step in that order.
bool arePointAndStep(const Value &point, const Value &step);
/// Pounds per square inch or foot are a mass per area, but where a pressure is
/// wanted they can only mean one. Any other unit stays as it is.
Unit asPressure(const Unit &unit);
/// `value in unit`, for one value and the quantity that names a unit.
Value convertUnit(const Value &value, const Value &unit);
/// Each side is a quantity or a number.
Value multiplyQuantities(const Value &a, const Value &b, bool divides);
Value powerOfQuantity(const Quantity &base, const Value &exponent);

} // namespace toolc::calc
