#include "runtime/plan/InputUnits.h"

#include "runtime/plan/Percent.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <cmath>

namespace toolc::plan {

using units::Thermal;
using units::Unit;

static size_t skipDigits(std::string_view text, size_t from) {
  return std::min(text.find_first_not_of("0123456789", from), text.size());
}

static size_t skipOneOf(std::string_view text, size_t from,
                        std::string_view characters) {
  return from + (from < text.size() &&
                 characters.find(text[from]) != std::string_view::npos);
}

std::string_view stripUnit(std::string_view text) {
  // Typesetters put this narrow space between a number and its unit.
  constexpr std::string_view narrowSpace = "\u202F";
  if (text.starts_with(narrowSpace))
    text.remove_prefix(narrowSpace.size());
  text = trim(text);
  if (text.starts_with('[') && text.ends_with(']'))
    return trim(text.substr(1, text.size() - 2));
  return text;
}

std::optional<WrittenQuantity> splitQuantity(std::string_view text) {
  text = trim(text);
  size_t end = skipDigits(text, skipOneOf(text, 0, "+-"));
  if (size_t fraction = skipOneOf(text, end, "."); fraction > end)
    end = skipDigits(text, fraction);
  if (size_t sign = skipOneOf(text, end, "eE"); sign > end)
    if (size_t power = skipOneOf(text, sign, "+-");
        skipDigits(text, power) > power)
      end = skipDigits(text, power);
  WrittenQuantity quantity{text.substr(0, end), stripUnit(text.substr(end))};
  if (quantity.unit.empty() || !parseDecimal(quantity.number))
    return std::nullopt;
  // What is left of `1,5`, `1.2.3` or `1 000` is no attempt at a unit.
  if (skipOneOf(quantity.unit, 0, "0123456789.,:+-") > 0 &&
      !quantity.unit.starts_with("1/"))
    return std::nullopt;
  return quantity;
}

/// Gives `.07` for `7`, and `12.345e2` for `1234.5e2`.
static std::string hundredthOf(std::string_view number) {
  size_t start = skipOneOf(number, 0, "+-"), end = skipDigits(number, start);
  std::string whole = concat("00", number.substr(start, end - start));
  whole.insert(whole.size() - 2, ".");
  return concat(number.substr(0, start), whole,
                number.substr(skipOneOf(number, end, ".")));
}

double InputUnit::read(std::string_view number) const {
  return movesPoint ? *parseDecimal(hundredthOf(number))
                    : conversion.apply(*parseDecimal(number));
}

bool isPercent(const Unit &unit) {
  static const auto &percent = *new Unit(std::get<Unit>(units::parse("%")));
  return units::isSame(unit, percent);
}

static UnitRefusal refuse(std::string reason) {
  return {UnitRefusal::Kind::Other, std::move(reason)};
}

static std::variant<InputUnit, UnitRefusal>
findForPlainNumber(const Parameter &parameter, Unit unit,
                   std::string_view written) {
  if (!isPercent(unit))
    return UnitRefusal{UnitRefusal::Kind::Dimension,
                       concat(parameter.name,
                              " declares no unit, so it takes a plain number, "
                              "not one in ",
                              quote(written))};
  PercentReading reading = percentReadingOf(parameter);
  if (reading == PercentReading::Unclear)
    return refuse(explainUnclearPercent(parameter.name));
  return InputUnit{.unit = std::move(unit),
                   .movesPoint = reading != PercentReading::AsWritten};
}

static UnitRefusal explain(units::Mismatch mismatch, const Parameter &parameter,
                           const Unit &declared, const Unit &unit,
                           std::string_view written) {
  std::string stated = concat(parameter.name, " is in ", parameter.unit);
  switch (mismatch) {
  case units::Mismatch::Dimension: {
    std::optional<std::string> slip = units::explainSlip(unit);
    return {UnitRefusal::Kind::Dimension,
            concat(stated, ", ", units::describe(declared), ", but ",
                   quote(written), " is ", units::describe(unit),
                   slip ? "; " + *slip : "")};
  }
  case units::Mismatch::PointAndStep:
    return refuse(concat(stated, ", a temperature, but ", quote(written),
                         " is a difference of temperatures"));
  case units::Mismatch::Cycles:
    return refuse(concat(stated, ", and only one of that and ", quote(written),
                         " counts an angle, so a factor of 2π could be lost or "
                         "counted twice; give it in ",
                         parameter.unit));
  case units::Mismatch::Range:
    break;
  }
  return refuse(
      concat(stated, ", and no double holds the factor from ", quote(written)));
}

static std::variant<InputUnit, UnitRefusal>
findForQuantity(const Parameter &parameter, const Unit &declared, Unit unit,
                std::string_view written) {
  if (units::thermalOf(unit) == Thermal::Point) {
    if (units::thermalOf(declared) == Thermal::Either)
      return refuse(concat(parameter.name, " is in ", parameter.unit, ", so ",
                           quote(written),
                           " could be a temperature or a difference of two; "
                           "give it in ",
                           parameter.unit));
    if (units::thermalOf(declared) == Thermal::Step)
      unit = units::stepOf(unit);
  }
  // Both are pure numbers, but a slope of 100% is 45°, and not a radian.
  if (units::isPure(declared) && units::isPure(unit) &&
      (isPercent(unit) || isPercent(declared)) &&
      units::anglePowerOf(unit) != units::anglePowerOf(declared))
    return refuse(concat(parameter.name, " is in ", parameter.unit, ", not ",
                         quote(written),
                         ": an angle and a percentage do not convert"));

  auto found = units::findConversion(unit, declared);
  if (const auto *mismatch = std::get_if<units::Mismatch>(&found))
    return explain(*mismatch, parameter, declared, unit, written);
  const auto &conversion = std::get<units::Conversion>(found);
  bool movesPoint =
      isPercent(unit) && conversion.divides && conversion.factor == 100;
  return InputUnit{std::move(unit), conversion, movesPoint};
}

std::variant<InputUnit, UnitRefusal> findInputUnit(const Parameter &parameter,
                                                   std::string_view written) {
  auto unit = units::parse(written);
  if (auto *error = std::get_if<units::ParseError>(&unit))
    return UnitRefusal{UnitRefusal::Kind::NoUnit,
                       concat("for ", parameter.name, ", ", error->message)};
  if (parameter.unit.empty())
    return findForPlainNumber(parameter, std::get<Unit>(std::move(unit)),
                              written);
  auto declared = units::parse(parameter.unit);
  if (auto *error = std::get_if<units::ParseError>(&declared))
    return refuse(concat("for ", parameter.name, ", ", error->message));
  return findForQuantity(parameter, std::get<Unit>(declared),
                         std::get<Unit>(std::move(unit)), written);
}

std::variant<double, std::string> readQuantity(const Parameter &parameter,
                                               std::string_view number,
                                               std::string_view unit) {
  auto found = findInputUnit(parameter, unit);
  if (auto *refusal = std::get_if<UnitRefusal>(&found))
    return std::move(refusal->reason);
  double value = std::get<InputUnit>(found).read(number);
  if (std::isfinite(value))
    return value;
  return explainOverflow(parameter, concat(number, ' ', unit));
}

std::string explainOverflow(const Parameter &parameter,
                            std::string_view written) {
  return concat(quote(written), " is too large for ", parameter.name,
                parameter.unit.empty() ? "" : ", in ", parameter.unit);
}

Parameter differenceOf(const Parameter &parameter) {
  Parameter difference = parameter;
  auto parsed = units::parse(parameter.unit);
  const auto *unit = std::get_if<Unit>(&parsed);
  if (unit && units::thermalOf(*unit) == Thermal::Point)
    difference.unit = units::symbolOf(units::stepOf(*unit));
  if (unit && units::thermalOf(*unit) == Thermal::Either)
    if (auto step =
            units::multiply(*unit, std::get<Unit>(units::parse("delta_K/K"))))
      difference.unit = units::symbolOf(*step);
  return difference;
}

} // namespace toolc::plan
