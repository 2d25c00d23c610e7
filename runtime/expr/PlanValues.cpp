#include "runtime/expr/PlanValues.h"

#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/plan/InputUnits.h"
#include "runtime/support/NumberText.h"
#include "runtime/units/Words.h"

#include <map>

namespace toolc::calc {

static std::optional<Unit> readDeclared(std::string_view text) {
  std::variant<Unit, units::ParseError> unit = units::parse(text);
  const auto *found = std::get_if<Unit>(&unit);
  return found ? std::optional(*found) : std::nullopt;
}

/// Puts what defines each of a host's units in its place.
static Unit withoutHostUnits(const Unit &unit) {
  Unit known;
  for (const units::Term &term : unit) {
    if (!isHostUnit(*term.row)) {
      known.push_back(term);
      continue;
    }
    for (units::Term part : withoutHostUnits(measureOf(*term.row).unit)) {
      std::optional<units::Rational> exponent =
          multiply(part.exponent, term.exponent);
      if (!exponent)
        fail(ErrorKind::LimitExceeded, "the power of a unit is too large");
      // A host's unit has no offset, whatever it is defined by.
      part.row = units::stepOf({{part.row}}).front().row;
      known.push_back({part.row, part.prefix, *exponent});
    }
  }
  return known;
}

namespace {
struct WrittenAmount {
  double number;
  std::string unit;
};

/// The way from one unit to a parameter's, which a loop should find only once.
struct Route {
  Unit given;
  plan::InputUnit input;
};
} // namespace

static WrittenAmount writeAmount(const Value &amount,
                                 std::string_view declared) {
  if (amount.is(Tag::Percent))
    return {writtenNumberOf(amount), "%"};
  const auto &quantity = amount.as<Quantity>();
  Unit unit = withoutHostUnits(quantity.unit);
  double number = toDouble(*magnitudeIn(quantity, unit));
  std::optional<Unit> wanted = readDeclared(declared);
  if (wanted && haveOneDimension(asPressure(unit), *wanted))
    unit = asPressure(unit);
  return {number, symbolOf(unit)};
}

std::string inputTextOf(const Value &amount, std::string_view declared) {
  WrittenAmount written = writeAmount(amount, declared);
  return concat(formatShortest(written.number), ' ', written.unit);
}

double argumentFor(const Value &amount, std::string_view name,
                   std::string_view declared) {
  // Kelvin that is known to be a step is refused where a named step would be.
  if (amount.is(Tag::Quantity) &&
      amount.as<Quantity>().origin == Origin::Step &&
      thermalOf(readDeclared(declared).value_or(Unit())) ==
          units::Thermal::Point)
    return argumentFor(
        convertUnit({}, amount, makeQuantity(1, *parseUnit("delta_K"))), name,
        declared);

  static thread_local std::map<std::string, Route, std::less<>> lastRoutes;
  if (auto last = lastRoutes.find(declared);
      last != lastRoutes.end() && amount.is(Tag::Quantity) &&
      last->second.given == amount.as<Quantity>().unit)
    return last->second.input.conversion.apply(
        toDouble(amount.as<Quantity>().magnitude));

  WrittenAmount written = writeAmount(amount, declared);
  auto found = plan::findInputUnit({.name = std::string(name),
                                    .type = plan::ValueType::F64,
                                    .unit = std::string(declared)},
                                   written.unit);
  if (const auto *refusal = std::get_if<plan::UnitRefusal>(&found))
    fail(ErrorKind::Type, refusal->reason);
  const auto &input = std::get<plan::InputUnit>(found);
  if (amount.is(Tag::Quantity) &&
      withoutHostUnits(amount.as<Quantity>().unit) ==
          amount.as<Quantity>().unit)
    lastRoutes[std::string(declared)] = {amount.as<Quantity>().unit, input};
  return input.movesPoint && amount.is(Tag::Percent)
             ? toDouble(toPlain(amount))
             : input.conversion.apply(written.number);
}

bool isScale(std::string_view text) {
  Unit unit = readDeclared(text).value_or(Unit());
  return !unit.empty() && dimensionOf(unit) == units::Dimension();
}

std::string explainUnclearRatio(std::string_view declared) {
  return concat("units cancel in this argument, so it could be a ratio or a "
                "count of ",
                quote(declared),
                "; assign it to a variable, and pass `100% * x` for the "
                "ratio or `x` for the count");
}

Value outputIn(const Value &number, std::string_view text) {
  static thread_local std::map<std::string, Unit, std::less<>> known;
  auto found = known.find(text);
  if (found == known.end()) {
    Unit unit = readDeclared(text).value_or(Unit());
    found = known.emplace(text, canHold(unit) ? unit : Unit()).first;
  }
  const Unit &unit = found->second;
  if (unit.empty() || dimensionOf(unit) != units::Dimension())
    return makeQuantity(number, unit);
  // The decimal that it prints as is scaled, so that 7 in `%` is just `7%`.
  return makePercent(
      Value::real(toDouble(multiplyNumbers(toDecimal(number), scaleOf(unit)))));
}

} // namespace toolc::calc
