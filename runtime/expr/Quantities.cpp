#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Units.h"

#include <algorithm>

namespace toolc::calc {

Value makeQuantity(Value magnitude, Unit unit) {
  if (unit.empty())
    return magnitude;
  auto *quantity = new Quantity;
  quantity->magnitude = std::move(magnitude);
  quantity->unit = std::move(unit);
  return Value::adopt(Tag::Quantity, quantity);
}

/// `(x + before) * factor - after`. A double is taken as the decimal that it
/// prints as and rounded just once, so 273.15 kelvin is exactly 0 celsius.
static Value rescale(const Value &x, const Value &factor,
                     const Value &before = 0, const Value &after = 0) {
  Value exact = isFinite(x) && factor.isExact() ? toDecimal(x) : x;
  Value result = subtractNumbers(
      multiplyNumbers(addNumbers(exact, before), factor), after);
  return x.is(Tag::Double) ? Value::real(toDouble(result)) : result;
}

static bool arePointAndStep(const Unit &point, const Unit &step) {
  auto isStep = [](const units::Term &term) { return term.row->isStep; };
  return std::ranges::any_of(step, isStep) &&
         thermalOf(point) == units::Thermal::Point &&
         dimensionOf(point) == dimensionOf(step);
}

bool arePointAndStep(const Value &point, const Value &step) {
  return point.is(Tag::Quantity) && step.is(Tag::Quantity) &&
         arePointAndStep(point.as<Quantity>().unit, step.as<Quantity>().unit);
}

std::optional<Value> magnitudeIn(const Quantity &quantity, const Unit &unit) {
  if (quantity.unit == unit)
    return quantity.magnitude;
  if (dimensionOf(quantity.unit) != dimensionOf(unit) ||
      arePointAndStep(quantity.unit, unit) ||
      arePointAndStep(unit, quantity.unit))
    return std::nullopt;
  Value from = scaleOf(quantity.unit), to = scaleOf(unit);
  // Dividing last keeps pi radians at exactly 180 degrees, and the reverse.
  if (to.is(Tag::Double))
    return divideNumbers(multiplyNumbers(quantity.magnitude, from), to);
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

Value convertUnit(const Value &value, const Value &unit) {
  if (!unit.is(Tag::Quantity))
    fail(ErrorKind::Type, "the units to convert to cancel out");
  const Unit &target = unit.as<Quantity>().unit;
  if (!value.is(Tag::Quantity))
    throw Error{
        ErrorKind::Type,
        concat("cannot convert ", describe(value), " to ", nameOf(target, true),
               isRatio(target) ? "; divide it by that unit for the count"
                               : ", as it has no unit"),
        describe(value), describe(unit)};
  const auto &quantity = value.as<Quantity>();
  if (std::optional<Value> magnitude = magnitudeIn(quantity, target))
    return makeQuantity(*magnitude, target);

  for (auto reread : {asTemperature, asPressure}) {
    Value meant = makeQuantity(quantity.magnitude, reread(quantity.unit));
    if (std::optional<Value> magnitude =
            magnitudeIn(meant.as<Quantity>(), reread(target)))
      return makeQuantity(*magnitude, reread(target));
  }
  throw Error{
      ErrorKind::Type,
      concat("cannot convert ", describe(value), " to ", describe(unit)),
      describe(value), describe(unit)};
}

static int checkExponent(double exponent) {
  if (exponent > units::mostPower || exponent < -units::mostPower)
    fail(ErrorKind::LimitExceeded,
         "the power of a unit would pass the limit of 1,000");
  return static_cast<int>(exponent);
}

Value multiplyQuantities(const Value &a, const Value &b, bool divides) {
  auto magnitudeOf = [](const Value &x) {
    return x.is(Tag::Quantity) ? x.as<Quantity>().magnitude : x;
  };
  Value magnitude = (divides ? divideNumbers : multiplyNumbers)(magnitudeOf(a),
                                                                magnitudeOf(b));
  Unit unit = a.is(Tag::Quantity) ? a.as<Quantity>().unit : Unit();
  if (!b.is(Tag::Quantity))
    return makeQuantity(magnitude, unit);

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
  return makeQuantity(magnitude, unit);
}

/// The same quantity in meters, kilograms, seconds and the other base units.
static Value inBaseUnits(const Quantity &quantity) {
  constexpr std::string_view bases[] = {"m",   "kg", "s",   "A",  "K",
                                        "mol", "cd", "rad", "bit"};
  auto dimension = dimensionOf(quantity.unit).powers;
  Unit unit;
  for (size_t i = 0; i < dimension.size(); ++i)
    if (dimension[i] != 0) {
      unit.push_back(parseUnit(bases[i])->front());
      unit.back().exponent = static_cast<int>(dimension[i]);
    }
  return makeQuantity(*magnitudeIn(quantity, unit), unit);
}

static std::optional<Value> raise(const Value &value, const Value &exponent) {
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
  return makeQuantity(powerOfNumbers(value.as<Quantity>().magnitude, exponent),
                      unit);
}

Value powerOfQuantity(const Quantity &base, const Value &exponent) {
  if (std::optional<Value> result =
          raise(makeQuantity(base.magnitude, base.unit), exponent))
    return *result;
  // The square root of a hectare is in meters.
  if (std::optional<Value> result = raise(inBaseUnits(base), exponent))
    return *result;
  fail(ErrorKind::Type, describeDimension(base.unit), " to the power ",
       briefText(exponent), " has no unit");
}

} // namespace toolc::calc
