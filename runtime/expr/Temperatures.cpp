#include "runtime/expr/Temperatures.h"

#include "runtime/expr/Arithmetic.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Warnings.h"

namespace toolc::calc {

using units::Thermal;

static Thermal thermalOf(const Value &value) {
  return value.is(Tag::Quantity) ? thermalOf(value.as<Quantity>().unit)
                                 : Thermal::None;
}

bool isTemperature(const Value &value) {
  return thermalOf(value) != Thermal::None;
}

bool isPoint(const Value &value) { return thermalOf(value) == Thermal::Point; }

static bool isPoint(const Quantity &quantity) {
  return thermalOf(quantity.unit) == Thermal::Point;
}

bool isStep(const Quantity &quantity) {
  return quantity.origin == Origin::Step ||
         thermalOf(quantity.unit) == Thermal::Step;
}

/// The temperature as a program would write it, with `mark` before its unit.
static std::string spell(const Quantity &temperature,
                         std::string_view mark = "") {
  std::string number = briefText(Value::real(toDouble(temperature.magnitude)));
  if (number.ends_with(".0"))
    number.resize(number.size() - 2);
  std::string symbol = symbolOf(temperature.unit);
  bool hasMarkedForm = parseUnit(concat(mark, symbol)).has_value();
  return hasMarkedForm ? concat(number, ' ', mark, symbol)
                       : concat('(', number, ' ', symbol, " in delta_K)");
}

static void warnOfTwoReadings(const Wording &wording) {
  warn("temperature-reading", wording);
}

void warnOfPointAsStep(const Value &operand) {
  if (!isPoint(operand) || operand.as<Quantity>().origin == Origin::Degree)
    return;
  warnOfTwoReadings([&point = operand.as<Quantity>()] {
    return concat(spell(point), " counts as a difference here; write ",
                  quote(spell(point, "delta_")), " for that, or ",
                  quote(concat('(', spell(point), " in K)")),
                  " for the absolute temperature");
  });
}

void warnIfUnclear(const Quantity &temperature) {
  if (temperature.origin != Origin::Unclear)
    return;
  warnOfTwoReadings([&] {
    return concat(spell(temperature),
                  " could be a temperature or a difference, and counts as ",
                  isStep(temperature) ? "a difference" : "a temperature",
                  " here; where it is worked out, write `delta_K` for a "
                  "difference, or convert a temperature with `in degC`");
  });
}

/// What a sum of two temperatures is, where neither is a point.
static Origin originOfSum(const Quantity &a, const Quantity &b,
                          bool subtracts) {
  auto originOf = [](const Quantity &side) {
    bool isNamedStep = side.origin == Origin::Written && isStep(side);
    return isNamedStep ? Origin::Step : side.origin;
  };
  auto eitherIs = [&](Origin origin) {
    return originOf(a) == origin || originOf(b) == origin;
  };
  bool isNamedStep = thermalOf(a.unit) == Thermal::Step;
  // Plain kelvin may be either, and so may what is left when it is taken away.
  if (eitherIs(Origin::Written))
    return isNamedStep || (subtracts && originOf(b) == Origin::Written)
               ? Origin::Unclear
               : Origin::Written;
  if (eitherIs(Origin::Unclear))
    return Origin::Unclear;
  if (isNamedStep)
    return Origin::Written;
  return eitherIs(Origin::Product) ? Origin::Product : Origin::Step;
}

static Value makeStep(Value magnitude, const Unit &unit) {
  return thermalOf(unit) == Thermal::Either
             ? makeQuantity(std::move(magnitude), unit, Origin::Step)
             : makeQuantity(std::move(magnitude), stepOf(unit));
}

/// `a + b` or `a - b` as a magnitude in the unit of `a`.
static Value combine(const Quantity &a, const Quantity &b, bool subtracts,
                     bool isStep) {
  return (subtracts ? subtractNumbers
                    : addNumbers)(a.magnitude, *magnitudeIn(b, a.unit, isStep));
}

static Value subtractFromPoint(const Quantity &a, const Quantity &b) {
  if (isStep(b) || b.origin == Origin::Product || b.unit.size() > 1) {
    warnIfUnclear(b);
    return makeQuantity(combine(a, b, /*subtracts=*/true, /*isStep=*/true),
                        a.unit);
  }
  if (!isPoint(b))
    warnOfTwoReadings([&] {
      return concat(spell(b), " counts as an absolute temperature here; write ",
                    quote(concat('(', spell(b), " in ", symbolOf(a.unit), ')')),
                    " for that, or ", quote(spell(b, "delta_")),
                    " for a fall in temperature");
    });
  return makeStep(combine(a, b, /*subtracts=*/true, /*isStep=*/false), a.unit);
}

static Value addToPoint(const Quantity &a, const Quantity &b) {
  if (isPoint(b) && a.unit != b.unit)
    warnOfTwoReadings([&] {
      return concat(spell(b), " is converted with its offset here; write ",
                    quote(concat('(', spell(b), " in ", symbolOf(a.unit), ')')),
                    " for that, or ", quote(spell(b, "delta_")),
                    " for a rise in temperature");
    });
  return makeQuantity(combine(a, b, /*subtracts=*/false, !isPoint(b)), a.unit);
}

Value addTemperatures(const Quantity &a, const Quantity &b, bool subtracts) {
  if (isPoint(a))
    return subtracts ? subtractFromPoint(a, b) : addToPoint(a, b);
  if (!isPoint(b))
    return makeQuantity(combine(a, b, subtracts, /*isStep=*/true), a.unit,
                        originOfSum(a, b, subtracts));
  if (!subtracts)
    return thermalOf(a.unit) == Thermal::Step
               ? addToPoint(b, a)
               : makeQuantity(combine(a, b, subtracts, /*isStep=*/false),
                              a.unit);
  if (isStep(a))
    warnOfPointAsStep(makeQuantity(b.magnitude, b.unit));
  else
    warnIfUnclear(a);
  return makeStep(combine(a, b, subtracts, isStep(a)), a.unit);
}

Value onScaleOf(const Value &reference, const Value &value) {
  if (reference.isContainer() || value.isContainer())
    return broadcast(std::array{reference, value}, [](Arguments each) {
      return onScaleOf(each[0], each[1]);
    });
  if (isPoint(reference) && value.isNumber())
    return makeQuantity(value, reference.as<Quantity>().unit);
  if (!(isPoint(reference) && isTemperature(value)) &&
      !(isPoint(value) && isTemperature(reference)))
    return value;
  const auto &scale = reference.as<Quantity>();
  warnIfUnclear(scale);
  warnIfUnclear(value.as<Quantity>());
  return makeQuantity(
      *magnitudeIn(value.as<Quantity>(), scale.unit, isStep(scale)), scale.unit,
      isStep(scale) ? scale.origin : Origin::Written);
}

Value asStep(const Value &value) {
  return isTemperature(value) ? makeStep(value.as<Quantity>().magnitude,
                                         value.as<Quantity>().unit)
                              : value;
}

Value differenceOf(const Value &a, const Value &b) {
  return asStep(a - onScaleOf(a, b));
}

} // namespace toolc::calc
