#include "runtime/expr/NamedUnits.h"

#include "runtime/expr/Numbers.h"

#include <algorithm>
#include <cmath>

namespace toolc::calc {

namespace {
struct NamedUnit {
  std::string_view symbol;
  /// The multiples of it that are in common use, the smallest first.
  std::string_view multiples;
};
} // namespace

static constexpr NamedUnit namedUnits[] = {
    {"m", "nm um mm m km"},
    {"kg", "ug mg g kg t"},
    {"s", "ps ns us ms s min h d year"},
    {"A", "pA nA uA mA A kA MA"},
    {"K", "K"},
    {"mol", "nmol umol mmol mol kmol"},
    {"Hz", "Hz kHz MHz GHz THz"},
    {"N", "pN nN uN mN N kN MN GN"},
    {"Pa", "uPa mPa Pa kPa MPa GPa"},
    {"J", "pJ nJ uJ mJ J kJ MJ GJ TJ PJ"},
    {"W", "pW nW uW mW W kW MW GW TW"},
    {"C", "pC nC uC mC C kC MC"},
    {"V", "nV uV mV V kV MV"},
    {"ohm", "uohm mohm ohm kohm Mohm Gohm"},
    {"S", "nS uS mS S kS"},
    {"F", "pF nF uF mF F"},
    {"H", "nH uH mH H"},
    {"Wb", "nWb uWb mWb Wb"},
    {"T", "nT uT mT T"},
    {"lx", "lx"},
};

static Unit unitCalled(std::string_view symbol) { return *parseUnit(symbol); }

static const NamedUnit *findNamedUnit(const units::Dimension &dimension) {
  auto found = std::ranges::find(namedUnits, dimension, [](NamedUnit each) {
    return dimensionOf(unitCalled(each.symbol));
  });
  return found == std::end(namedUnits) ? nullptr : found;
}

/// The first term of `unit` that measures what `symbol` does, or null.
static const units::Term *termLike(const Unit &unit, std::string_view symbol) {
  auto found = std::ranges::find(
      unit, dimensionOf(unitCalled(symbol)),
      [](const units::Term &term) { return measureOf(*term.row).dimension; });
  return found == unit.end() ? nullptr : &*found;
}

/// Whether nobody would call `unit` by that name, though the dimensions agree.
static bool isFarFetched(const Unit &unit, const NamedUnit &named) {
  auto hasOtherThan = [&](std::string_view symbol) {
    const units::Term *term = termLike(unit, symbol);
    return term && term->row != unitCalled(symbol).front().row;
  };
  // `MJ/L` is what a fuel holds, `kWh/km` is what a car uses, and a number a
  // year is no frequency.
  return (named.symbol == "Pa" && termLike(unit, "J")) ||
         (named.symbol == "N" && hasOtherThan("J")) ||
         (named.symbol == "Hz" && hasOtherThan("s"));
}

static std::string_view conditionFor(const Unit &unit, const NamedUnit &named) {
  if (named.symbol == "Hz" && !termLike(unit, "Hz"))
    return "it counts cycles";
  bool mayBeTorque = termLike(unit, "N") || termLike(unit, "Pa") ||
                     termLike(unit, "m/s^2") ||
                     (termLike(unit, "W") && termLike(unit, "Hz"));
  return named.symbol == "J" && mayBeTorque && anglePowerOf(unit) == 0
             ? "it is an energy"
             : "";
}

/// The largest multiple that `quantity` has at least one of, unless that would
/// leave it far from 1.
static Unit suitableMultiple(const Quantity &quantity, const NamedUnit &named,
                             double size) {
  Unit plain = unitCalled(named.symbol), best = plain;
  // Pounds over square inches are better left among their kin.
  for (std::string_view customary : {"psi", "ksi", "psf"})
    if (Unit unit = unitCalled(customary);
        named.symbol == "Pa" &&
        compareNumbers(scaleOf(unit), scaleOf(quantity.unit)) == 0)
      return unit;
  for (std::string_view symbol : splitWords(named.multiples)) {
    Unit unit = unitCalled(symbol);
    double count =
        size * toDouble(divideNumbers(scaleOf(plain), scaleOf(unit)));
    // What prints as 1 counts as 1.
    if (count >= 1 - 1e-15)
      best = count < 1e6 ? unit : plain;
  }
  return best;
}

/// Null if there is none.
static const NamedUnit *nameFor(const Unit &unit) {
  units::Rational angles = anglePowerOf(unit);
  const NamedUnit *named = findNamedUnit(dimensionWithoutAngles(unit));
  if (!named || angles == 0)
    return named;
  // A torque does work through an angle, and a power over a speed is a torque.
  static constexpr NamedUnit torque = {"N*m", "mN*m N*m kN*m MN*m"};
  if (angles == 1 && termLike(unit, "N") &&
      (named->symbol == "J" || named->symbol == "W"))
    return named;
  return angles == -1 && termLike(unit, "W") && named->symbol == "J" ? &torque
                                                                     : nullptr;
}

std::optional<Renamed> inNamedUnit(const Quantity &quantity) {
  const Unit &unit = quantity.unit;
  if (unit.size() == 1 && unit[0].exponent.numerator() > 0)
    return std::nullopt;
  const NamedUnit *named = nameFor(unit);
  if (!named || isFarFetched(unit, *named))
    return std::nullopt;
  std::optional<Value> plain = magnitudeIn(quantity, unitCalled(named->symbol));
  if (!plain)
    return std::nullopt;
  Unit target = suitableMultiple(quantity, *named, std::abs(toDouble(*plain)));
  return Renamed{makeQuantity(*magnitudeIn(quantity, target), target),
                 conditionFor(unit, *named)};
}

static Unit siUnitLike(const Unit &unit) {
  units::Dimension dimension = dimensionOf(unit);
  if (const NamedUnit *named = findNamedUnit(dimension);
      named && conditionFor(unit, *named).empty())
    return unitCalled(named->symbol);
  return inBases(dimension, unitCalled("kg*m*s*A*K*mol*cd*rad*bit"));
}

Value inSiUnit(const Quantity &quantity) {
  Unit unit = siUnitLike(quantity.unit);
  return makeQuantity(*magnitudeIn(quantity, unit), unit);
}

} // namespace toolc::calc
