#include "runtime/units/Unit.h"

#include "runtime/support/Text.h"
#include "runtime/units/Measure.h"
#include "runtime/units/Words.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace toolc::units {

/// The term's symbol if that reads back as the term, and else its name.
static std::string wordOf(const Term &term) {
  auto firstOf = [](std::string_view words) {
    return words.substr(0, words.find(' '));
  };
  std::string symbol = concat(term.prefix ? firstOf(term.prefix->symbol) : "",
                              firstOf(term.row->symbols));
  if (findWord(symbol) == Unit{{term.row, term.prefix}})
    return symbol;
  return concat(term.prefix ? term.prefix->name : "", firstOf(term.row->names));
}

std::string symbolOf(const Unit &unit) {
  std::string above, below;
  size_t belowCount = 0;
  for (const Term &term : unit) {
    bool isBelow = term.exponent.numerator() < 0;
    belowCount += isBelow;
    std::string &side = isBelow ? below : above;
    side += concat(side.empty() ? "" : "*", wordOf(term));
    if (Rational size = isBelow ? negate(term.exponent) : term.exponent;
        size != 1)
      side += '^' + formatExponent(size);
  }
  if (below.empty())
    return above;
  return concat(above.empty() ? "1" : above, '/',
                belowCount > 1 ? concat('(', below, ')') : below);
}

/// Multiplies `unit` by `other` to the power `times`.
static std::optional<Unit> combine(Unit unit, const Unit &other,
                                   Rational times) {
  for (const Term &term : other) {
    auto like = std::ranges::find_if(unit, [&](const Term &own) {
      return own.row == term.row && own.prefix == term.prefix;
    });
    if (like == unit.end())
      like = unit.insert(like, {term.row, term.prefix, 0});
    std::optional<Rational> exponent = multiply(term.exponent, times);
    if (exponent)
      exponent = add(like->exponent, *exponent);
    if (!exponent)
      return std::nullopt;
    like->exponent = *exponent;
  }
  std::erase_if(unit, [](const Term &term) { return term.exponent == 0; });

  int64_t denominator = 1;
  double total = 0;
  for (const Term &term : unit) {
    denominator = std::lcm(denominator, term.exponent.denominator());
    total += std::abs(term.exponent.toDouble());
    if (denominator > mostDenominator || total > mostPower)
      return std::nullopt;
  }
  return unit;
}

std::optional<Unit> multiply(const Unit &a, const Unit &b) {
  return combine(a, b, 1);
}

std::optional<Unit> divide(const Unit &a, const Unit &b) {
  return combine(a, b, -1);
}

std::optional<Unit> power(const Unit &base, Rational exponent) {
  return combine({}, base, exponent);
}

bool isSame(const Unit &a, const Unit &b) {
  return std::ranges::is_permutation(a, b);
}

bool isPure(const Unit &unit) {
  return dimensionWithoutAngles(unit) == Dimension();
}

bool haveOneDimension(const Unit &a, const Unit &b) {
  return dimensionWithoutAngles(a) == dimensionWithoutAngles(b);
}

Rational anglePowerOf(const Unit &unit) {
  Dimension dimension = dimensionOf(unit);
  // The limits of a unit keep this within 32 bits.
  return *Rational::of(dimension.powers[Angle], dimension.denominator);
}

Rational turnPowerOf(const Unit &unit) {
  Unit turns = unit;
  std::erase_if(turns, [](const Term &term) {
    return !measureOf(*term.row).scale.powers().contains(Scale::pi);
  });
  return anglePowerOf(turns);
}

Thermal thermalOf(const Unit &unit) {
  // Every sum and product of mathexpr's asks, and few hold a temperature.
  if (std::ranges::none_of(unit, [](const Term &term) {
        return measureOf(*term.row).dimension.powers[Temperature] != 0;
      }))
    return Thermal::None;
  Dimension temperature;
  temperature.powers[Temperature] = 1;
  if (dimensionWithoutAngles(unit) != temperature)
    return Thermal::None;
  if (unit.size() == 1 && !unit[0].row->offset.empty())
    return Thermal::Point;
  // A degree in a compound is a step, even where it stays as written.
  auto isStep = [](const Term &term) {
    return term.row->isStep || !term.row->step.empty();
  };
  return std::ranges::any_of(unit, isStep) ? Thermal::Step : Thermal::Either;
}

Unit stepOf(const Unit &unit) {
  return thermalOf(unit) == Thermal::Point ? *findWord(unit[0].row->step)
                                           : unit;
}

} // namespace toolc::units
