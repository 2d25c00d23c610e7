// Products and powers of quantities.

#include "runtime/expr/Angles.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Temperatures.h"

#include <algorithm>

namespace toolc::calc {

Value makeQuantity(Value magnitude, Unit unit, Origin origin) {
  if (unit.empty())
    return magnitude;
  auto *quantity = new Quantity;
  quantity->magnitude = std::move(magnitude);
  quantity->unit = std::move(unit);
  quantity->origin = origin;
  return Value::adopt(Tag::Quantity, quantity);
}

/// The result of a product or a power of quantities, in which every degree is a
/// step. `isMixed` says whether they measure more than times and angles.
static Value makeProduct(Value magnitude, Unit unit, bool isMixed) {
  units::Thermal thermal = thermalOf(unit);
  if (thermal == units::Thermal::Point)
    return makeQuantity(std::move(magnitude), stepOf(unit));
  bool isOpen =
      thermal == units::Thermal::Either ||
      (isMixed && hasOnlyTimesAndAngles(unit) &&
       dimensionOf(unit).powers[units::Time] < 0 && anglePowerOf(unit) == 0);
  return makeQuantity(std::move(magnitude), std::move(unit),
                      isOpen ? Origin::Product : Origin::Written);
}

static bool isMixed(const Value &operand) {
  return operand.is(Tag::Quantity) &&
         (operand.as<Quantity>().origin == Origin::Product ||
          !hasOnlyTimesAndAngles(operand.as<Quantity>().unit));
}

Value withMagnitude(const Quantity &quantity, Value magnitude) {
  return makeQuantity(std::move(magnitude), quantity.unit,
                      quantity.origin == Origin::Degree ? Origin::Written
                                                        : quantity.origin);
}

static int checkExponent(double exponent) {
  if (exponent > units::mostPower || exponent < -units::mostPower)
    fail(ErrorKind::LimitExceeded,
         "the power of a unit would pass the limit of 1,000");
  return static_cast<int>(exponent);
}

Value multiplyQuantities(const Value &a, const Value &b, bool divides) {
  Value magnitude = (divides ? divideNumbers : multiplyNumbers)(magnitudeOf(a),
                                                                magnitudeOf(b));
  if (!b.is(Tag::Quantity))
    return a.is(Tag::Quantity) ? withMagnitude(a.as<Quantity>(), magnitude)
                               : magnitude;
  if (!a.is(Tag::Quantity) && !divides)
    return withMagnitude(b.as<Quantity>(), magnitude);

  Unit unit = a.is(Tag::Quantity) ? a.as<Quantity>().unit : Unit();
  // `T / degC` is how a temperature is made a plain number.
  if (!divides || b.as<Quantity>().origin != Origin::Degree ||
      unit != b.as<Quantity>().unit) {
    warnOfPointAsStep(a);
    warnOfPointAsStep(b);
  }

  // A term joins the first that measures the same thing.
  size_t ownTerms = unit.size();
  for (units::Term term : b.as<Quantity>().unit) {
    term.exponent = divides ? negate(term.exponent) : term.exponent;
    auto like = std::find_if(unit.begin(), unit.begin() + ownTerms,
                             [&](const units::Term &other) {
                               return measureOf(*other.row).dimension ==
                                      measureOf(*term.row).dimension;
                             });
    if (like == unit.begin() + ownTerms) {
      unit.push_back(term);
      continue;
    }
    if (like->row != term.row || like->prefix != term.prefix)
      magnitude = rescale(
          magnitude,
          divideNumbers(scaleOf({term}),
                        scaleOf({{like->row, like->prefix, term.exponent}})));
    like->exponent =
        checkExponent(like->exponent.numerator() + term.exponent.numerator());
  }
  std::erase_if(unit,
                [](const units::Term &term) { return term.exponent == 0; });
  if (!unit.empty() && dimensionOf(unit) == units::Dimension())
    return rescale(magnitude, scaleOf(unit));
  return makeProduct(magnitude, unit, isMixed(a) || isMixed(b));
}

/// The same quantity in meters, kilograms, seconds and the other base units.
static Value inBaseUnits(const Quantity &quantity, bool keepsAngles) {
  Unit unit = inBases(keepsAngles ? dimensionOf(quantity.unit)
                                  : dimensionWithoutAngles(quantity.unit),
                      *parseUnit("m*kg*s*A*K*mol*cd*rad*bit"));
  return makeQuantity(*magnitudeIn(quantity, unit, /*asStep=*/true), unit);
}

static std::optional<Value> raise(const Value &value, const Value &exponent,
                                  bool isMixed) {
  if (!value.is(Tag::Quantity))
    return powerOfNumbers(value, exponent);
  Unit unit = value.as<Quantity>().unit;
  for (units::Term &term : unit) {
    Value power = multiplyNumbers(term.exponent.numerator(), exponent);
    if (!isWhole(power))
      return std::nullopt;
    term.exponent = checkExponent(toDouble(power));
  }
  std::erase_if(unit,
                [](const units::Term &term) { return term.exponent == 0; });
  return makeProduct(powerOfNumbers(value.as<Quantity>().magnitude, exponent),
                     unit, isMixed);
}

Value powerOfQuantity(const Value &value, const Value &exponent) {
  const auto &base = value.as<Quantity>();
  warnOfPointAsStep(value);
  if (std::optional<Value> result = raise(value, exponent, isMixed(value)))
    return *result;
  // The square root of a hectare is in meters, and that of a torsional
  // stiffness over an inertia is a rate.
  for (bool keepsAngles : {true, false})
    if (keepsAngles || !hasOnlyTimesAndAngles(base.unit))
      if (auto result =
              raise(inBaseUnits(base, keepsAngles), exponent, isMixed(value)))
        return *result;
  fail(ErrorKind::Type, describeDimension(base.unit), " to the power ",
       briefText(exponent), " has no unit");
}

} // namespace toolc::calc
