// Units as mathexpr names and scales them.

#include "runtime/expr/Units.h"

#include "runtime/expr/Numbers.h"
#include "runtime/units/Words.h"

#include <algorithm>
#include <numbers>
#include <unordered_map>

namespace toolc::calc {

using units::Edition;

bool canHold(const Unit &unit) {
  return std::ranges::all_of(unit, [](const units::Term &term) {
    Unit alone = {{term.row, term.prefix}};
    return term.exponent.isWhole() &&
           units::parseAsWritten(nameOf(alone), Edition::Second) == alone;
  });
}

std::optional<Unit> parseUnit(std::string_view text, Edition latest) {
  std::optional<Unit> unit = units::parseAsWritten(text, Edition::First);
  if (unit || latest == Edition::First)
    return unit;
  unit = units::parseAsWritten(text, latest);
  return unit && canHold(*unit) ? unit : std::nullopt;
}

bool isRatio(const Unit &unit) {
  return unit.size() == 1 && unit[0].exponent == 1 &&
         dimensionOf(unit) == units::Dimension();
}

Unit inBases(const units::Dimension &dimension, Unit bases) {
  for (units::Term &base : bases) {
    const auto &own = measureOf(*base.row).dimension.powers;
    base.exponent = static_cast<int32_t>(
        dimension.powers[std::ranges::find(own, 1) - own.begin()]);
  }
  std::erase_if(bases,
                [](const units::Term &base) { return base.exponent == 0; });
  return bases;
}

static Value parseAmount(std::string_view text) {
  if (size_t slash = text.find('/'); slash != std::string_view::npos)
    return divideNumbers(parseAmount(text.substr(0, slash)),
                         parseAmount(text.substr(slash + 1)));
  return text == "pi" ? Value::real(std::numbers::pi)
                      : toDecimal(parseNumber(text));
}

static const Value &scaleOfRow(const units::Row &row) {
  // Values belong to one thread.
  static thread_local std::unordered_map<const units::Row *, Value> known;
  if (auto found = known.find(&row); found != known.end())
    return found->second;
  const units::Measure &measure = measureOf(row);
  Value scale =
      measure.amount.empty()
          ? 1
          : multiplyNumbers(parseAmount(measure.amount), scaleOf(measure.unit));
  return known[&row] = scale;
}

Value scaleOf(const Unit &unit) {
  Value total = 1;
  for (const units::Term &term : unit) {
    Value scale = scaleOfRow(*term.row);
    if (term.prefix)
      scale = multiplyNumbers(
          scale, powerOfNumbers(term.prefix->base, term.prefix->exponent));
    total = multiplyNumbers(total,
                            powerOfNumbers(scale, term.exponent.numerator()));
  }
  return total;
}

Value offsetOf(const Unit &unit) {
  bool hasOffset =
      unit.size() == 1 && unit[0].exponent == 1 && !unit[0].row->offset.empty();
  return hasOffset ? parseAmount(unit[0].row->offset) : 0;
}

std::string nameOf(const Unit &unit, bool isPlural) {
  const units::Term *lastAbove = nullptr;
  for (const units::Term &term : unit)
    if (term.exponent.numerator() > 0)
      lastAbove = &term;

  std::string above, below;
  for (const units::Term &term : unit) {
    int power = term.exponent.numerator();
    bool isBelow = power < 0 && lastAbove;
    std::string name =
        concat(term.prefix ? term.prefix->name : "",
               splitWords(term.row->names)[isPlural && &term == lastAbove]);
    std::ranges::replace(name, '_', ' ');
    if (int exponent = isBelow ? -power : power; exponent != 1)
      name += '^' + std::to_string(exponent);
    if (isBelow)
      below += '/' + name;
    else
      above += (above.empty() ? "" : "*") + name;
  }
  return above + below;
}

std::string describeDimension(const Unit &unit) {
  if (unit.size() == 1 && unit[0].exponent == 1 && unit[0].row->isStep)
    return describe(unit);
  units::Dimension dimension = dimensionOf(unit);
  for (const units::Family &family : families(Edition::First))
    if (measureOf(family.rows.front()).dimension == dimension)
      return std::string(family.description);
  return "a quantity in " + nameOf(unit, /*isPlural=*/true);
}

} // namespace toolc::calc
