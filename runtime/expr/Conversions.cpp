// A quantity in another unit.

#include "runtime/expr/Angles.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Temperatures.h"

#include <algorithm>

namespace toolc::calc {

using units::Thermal;

Value rescale(const Value &x, const Value &factor, const Value &before,
              const Value &after) {
  Value exact = isFinite(x) && factor.isExact() ? toDecimal(x) : x;
  Value result = subtractNumbers(
      multiplyNumbers(addNumbers(exact, before), factor), after);
  return x.is(Tag::Double) ? Value::real(toDouble(result)) : result;
}

std::optional<Value> magnitudeIn(const Quantity &quantity, const Unit &unit,
                                 bool asStep) {
  if (quantity.unit == unit)
    return quantity.magnitude;
  if (dimensionOf(quantity.unit) != dimensionOf(unit))
    return magnitudeAcrossAngles(quantity, unit);
  Value from = scaleOf(quantity.unit), to = scaleOf(unit);
  // Dividing last keeps pi radians at exactly 180 degrees, and the reverse.
  if (to.is(Tag::Double))
    return divideNumbers(multiplyNumbers(quantity.magnitude, from), to);
  if (asStep || isStep(quantity) || thermalOf(unit) == Thermal::Step)
    return rescale(quantity.magnitude, divideNumbers(from, to));
  return rescale(quantity.magnitude, divideNumbers(from, to),
                 offsetOf(quantity.unit), offsetOf(unit));
}

/// `C` and `F` are the coulomb and the farad, but between temperatures they can
/// only mean degrees.
static Unit asTemperature(const Unit &unit) {
  std::string name = nameOf(unit);
  return name == "coulomb" || name == "farad"
             ? *parseUnit(name == "farad" ? "degF" : "degC")
             : unit;
}

Unit asPressure(const Unit &unit) {
  std::string name = nameOf(unit);
  return name == "pound/inch^2" || name == "pound/foot^2"
             ? *parseUnit(name == "pound/inch^2" ? "psi" : "psf")
             : unit;
}

static bool measures(const units::Term &term, std::string_view example) {
  return units::dimensionOf({term}) == dimensionOf(*parseUnit(example));
}

Unit asTorque(const Unit &unit) {
  Unit torque = unit;
  for (size_t i = 0; unit.size() == 2 && i < 2; ++i)
    if (std::string name = nameOf({unit[i]});
        (name == "pound" || name == "ounce") && measures(unit[1 - i], "m"))
      torque[i] = parseUnit(name + "_force")->front();
  return torque;
}

/// 1 for a distance per amount of fuel, -1 for the reciprocal, and else 0.
static int economyOf(const Unit &unit) {
  if (unit.size() == 1 && unit[0].exponent == 1)
    return economyOf(measureOf(*unit[0].row).unit);
  if (unit.size() != 2)
    return 0;
  for (int way : {1, -1}) {
    units::Term distance = unit[way < 0], fuel = unit[way > 0];
    (way > 0 ? fuel : distance).exponent =
        negate((way > 0 ? fuel : distance).exponent);
    if (measures(distance, "m") && (measures(fuel, "L") || measures(fuel, "J")))
      return way;
  }
  return 0;
}

/// Miles per gallon as liters per kilometer, and the like.
static std::optional<Value> convertEconomy(const Quantity &quantity,
                                           const Unit &target) {
  if (economyOf(quantity.unit) * economyOf(target) != -1)
    return std::nullopt;
  Unit inverse = *power(target, -1);
  if (dimensionOf(quantity.unit) != dimensionOf(inverse))
    return std::nullopt;
  return makeQuantity(divideNumbers(1, *magnitudeIn(quantity, inverse)),
                      target);
}

static std::optional<Value> convert(const Quantity &quantity,
                                    const Unit &target) {
  Thermal from = thermalOf(quantity.unit), to = thermalOf(target);
  if (from == Thermal::Point && to == Thermal::Step)
    return std::nullopt;
  std::optional<Value> magnitude = magnitudeIn(quantity, target);
  if (!magnitude)
    return convertEconomy(quantity, target);
  if (to == Thermal::Point) {
    warnIfUnclear(quantity);
    return makeQuantity(*magnitude, isStep(quantity) ? stepOf(target) : target);
  }
  if (to != Thermal::Either || from == Thermal::Point)
    return makeQuantity(*magnitude, target);
  bool wasNamedStep =
      from == Thermal::Step && quantity.origin != Origin::Unclear;
  return makeQuantity(*magnitude, target,
                      wasNamedStep ? Origin::Step : quantity.origin);
}

Value convertUnit(const Settings &settings, const Value &value,
                  const Value &unit) {
  if (!unit.is(Tag::Quantity))
    fail(ErrorKind::Type, "the units to convert to cancel out");
  const Unit &target = unit.as<Quantity>().unit;
  if (value.isNumber() && dimensionOf(target) == dimensionOf(*parseUnit("deg")))
    return convertUnit(
        settings,
        makeQuantity(value, *parseUnit(settings.degrees ? "deg" : "rad")),
        unit);
  if (!value.is(Tag::Quantity))
    throw Error{
        ErrorKind::Type,
        concat("cannot convert ", describe(value), " to ", nameOf(target, true),
               isRatio(target) ? "; divide it by that unit for the count"
                               : ", as it has no unit"),
        describe(value), describe(unit)};
  const auto &quantity = value.as<Quantity>();
  if (std::optional<Value> result = convert(quantity, target))
    return *result;

  for (auto reread : {asTemperature, asPressure, asTorque}) {
    Value meant = makeQuantity(quantity.magnitude, reread(quantity.unit),
                               quantity.origin);
    if (auto result = convert(meant.as<Quantity>(), reread(target)))
      return *result;
  }
  throw Error{ErrorKind::Type,
              concat("cannot convert ", describe(value), " to ", describe(unit),
                     explainCycles(value, unit)),
              describe(value), describe(unit)};
}

} // namespace toolc::calc
