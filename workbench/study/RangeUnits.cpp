#include "workbench/study/RangeUnits.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace toolc::workbench {

namespace {
struct Decimal {
  std::string text;
  /// Whether it has so few digits that it is surely the exact value.
  bool isShort;
};
} // namespace

static std::string toScientific(double value, int digits) {
  char text[longestNumber];
  return {text, std::to_chars(text, std::end(text), value,
                              std::chars_format::scientific, digits - 1)
                    .ptr};
}

static int exponentOf(double value) {
  std::string text = toScientific(value, 15);
  return std::stoi(text.substr(text.find('e') + 1));
}

/// Drops the rounding errors of a conversion. They are relative to `scale`, the
/// largest number on the way, which an offset can make larger than `value`.
static Decimal tidy(double value, double scale) {
  constexpr int soundDigits = 15, spareDigits = 3;
  int digits = soundDigits - (exponentOf(scale) - exponentOf(value));
  if (value == 0 || digits < 1)
    return {"0", true};
  std::string text = toScientific(value, digits);
  return {text, digits > spareDigits &&
                    parseDecimal(text) == parseDecimal(toScientific(
                                              value, digits - spareDigits))};
}

/// `part`, which is a value of `own`, as one of `target`.
static std::optional<Decimal> express(const std::string &part,
                                      const plan::Parameter &own,
                                      const plan::Parameter &target) {
  plan::WrittenQuantity quantity = plan::splitQuantity(part).value_or(
      plan::WrittenQuantity{trim(part), own.unit});
  if (quantity.unit == target.unit || !parseDecimal(quantity.number))
    return Decimal{std::string(quantity.number), true};
  auto found = findInputUnit(target, quantity.unit);
  const auto *unit = std::get_if<plan::InputUnit>(&found);
  if (!unit)
    return std::nullopt;
  if (unit->conversion.changesNothing() && !unit->movesPoint)
    return Decimal{std::string(quantity.number), true};
  double value = unit->read(quantity.number);
  if (!std::isfinite(value))
    return std::nullopt;
  return tidy(value,
              std::max({std::abs(value), std::abs(unit->conversion.addBefore),
                        std::abs(unit->conversion.addAfter)}));
}

PlainRange toOneUnit(const plan::Parameter &parameter,
                     const RangeParts &parts) {
  // Each candidate is the parameter as if it had declared another unit.
  std::vector<std::pair<plan::Parameter, units::Conversion>> candidates = {
      {parameter, {}}};
  for (const std::string &part : {parts[2], parts[0]}) {
    auto quantity = plan::splitQuantity(part);
    if (!quantity || parameter.unit.empty())
      continue;
    auto found = findInputUnit(parameter, quantity->unit);
    if (const auto *unit = std::get_if<plan::InputUnit>(&found))
      candidates.emplace_back(parameter, unit->conversion).first.unit =
          units::symbolOf(unit->unit);
  }

  PlainRange best{parts};
  int bestScore = -1;
  for (const auto &[target, conversion] : candidates) {
    auto from = express(parts[0], parameter, target),
         to = express(parts[1], parameter, target),
         step =
             express(parts[2], differenceOf(parameter), differenceOf(target));
    if (!from || !to || !step)
      continue;
    // An inexact step is the worse, since its error grows from point to point.
    if (int score = 2 * step->isShort + from->isShort; score > bestScore) {
      bestScore = score;
      best = {{from->text, to->text, step->text}, conversion};
    }
  }
  return best;
}

std::optional<std::string> explainBareParts(const plan::Parameter &parameter,
                                            std::string_view text) {
  bool isRange = llvm::StringRef(text).count(':') == 2;
  std::vector<double> bare;
  std::optional<plan::WrittenQuantity> last;
  for (std::string_view part : llvm::split(text, isRange ? ':' : ',')) {
    if (last)
      return std::nullopt;
    last = plan::splitQuantity(part);
    if (!last)
      bare.push_back(parseDecimal(trim(part)).value_or(0));
  }
  if (!last || bare.empty() || parameter.type == plan::ValueType::Str)
    return std::nullopt;
  // In `4:8:500mm`, the ends cannot be in millimetres too.
  if (isRange &&
      std::abs(*parseDecimal(last->number)) > std::abs(bare[1] - bare[0]))
    return std::nullopt;
  auto found =
      findInputUnit(isRange ? differenceOf(parameter) : parameter, last->unit);
  const auto *unit = std::get_if<plan::InputUnit>(&found);
  if (!unit || (unit->conversion.changesNothing() && !unit->movesPoint))
    return std::nullopt;
  return concat(
      "in ", quote(concat(parameter.name, '=', text)),
      ", only the last number is in ", quote(last->unit), "; the others are ",
      parameter.unit.empty() ? "plain numbers" : "in " + parameter.unit);
}

} // namespace toolc::workbench
