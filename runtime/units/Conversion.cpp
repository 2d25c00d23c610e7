#include "runtime/units/Conversion.h"

#include "runtime/support/NumberText.h"
#include "runtime/units/Measure.h"
#include "runtime/units/Words.h"

#include <algorithm>
#include <utility>

namespace toolc::units {

double Conversion::apply(double value) const {
  if (addBefore != 0)
    value += addBefore;
  if (factor != 1)
    value = divides ? value / factor : value * factor;
  return addAfter != 0 ? value + addAfter : value;
}

static bool hasTermOf(const Unit &unit, Base base) {
  return std::ranges::any_of(unit, [&](const Term &term) {
    return measureOf(*term.row).dimension.powers[base] != 0;
  });
}

static double hertzPowerOf(const Unit &unit) {
  static const Row *hertz = findWord("Hz")->front().row;
  double total = 0;
  for (const Term &term : unit)
    total += term.row == hertz ? term.exponent.toDouble() : 0;
  return total;
}

/// Whether a conversion, one way or the other, would take a rate of `angular`
/// for a count of cycles in `other`.
static bool losesCycles(const Unit &angular, const Unit &other) {
  double angles =
      anglePowerOf(angular).toDouble() - anglePowerOf(other).toDouble();
  if (angles == 0 || anglePowerOf(angular) == 0 || !hasTermOf(angular, Time))
    return false;
  // Hertz for an angle's rate, as in `rad/s` to `Hz`, or `rpm/Hz` to a number.
  if (angles * (hertzPowerOf(other) - hertzPowerOf(angular)) > 0)
    return true;

  // A rate that comes from forces or masses, such as a power over a torque, is
  // in radians. One from lengths and times alone may well count turns.
  Dimension rest = dimensionWithoutAngles(angular);
  bool isRate = std::exchange(rest.powers[Time], 0) != 0 &&
                rest.powers == Dimension().powers;
  return isRate && turnPowerOf(angular) != 0 && anglePowerOf(other) == 0 &&
         !hasTermOf(other, Mass);
}

static double offsetOf(const Unit &unit) {
  return thermalOf(unit) == Thermal::Point ? *parseDecimal(unit[0].row->offset)
                                           : 0;
}

/// What a scale of temperature reads at 0 °C.
static std::optional<double> icePointOf(const Unit &unit) {
  Scale scale = Scale::of("273.15");
  scale.multiplyBy(exactScaleOf(unit), -1);
  std::optional<double> absolute = scale.nearestDouble();
  // The difference is exactly 0 for Celsius, and exactly 32 for Fahrenheit.
  return absolute ? std::optional(*absolute - offsetOf(unit)) : std::nullopt;
}

std::variant<Conversion, Mismatch> findConversion(const Unit &from,
                                                  const Unit &to) {
  if (isSame(from, to))
    return Conversion();
  if (!haveOneDimension(from, to))
    return Mismatch::Dimension;
  auto eitherIs = [&](Thermal thermal) {
    return thermalOf(from) == thermal || thermalOf(to) == thermal;
  };
  bool hasPoint = eitherIs(Thermal::Point);
  if (hasPoint && eitherIs(Thermal::Step))
    return Mismatch::PointAndStep;
  if (losesCycles(from, to) || losesCycles(to, from))
    return Mismatch::Cycles;

  Scale factor = exactScaleOf(from), reciprocal;
  factor.multiplyBy(exactScaleOf(to), -1);
  reciprocal.multiplyBy(factor, -1);
  std::optional<double> divisor = reciprocal.asWholeDouble();
  std::optional<double> number = divisor ? divisor : factor.nearestDouble();
  if (!number)
    return Mismatch::Range;
  Conversion conversion = {.factor = *number, .divides = divisor > 1.0};
  if (!hasPoint)
    return conversion;

  if (conversion.factor == 1) {
    conversion.addAfter = offsetOf(from) - offsetOf(to);
    return conversion;
  }
  std::optional<double> before = icePointOf(from), after = icePointOf(to);
  if (!before || !after)
    return Mismatch::Range;
  conversion.addBefore = 0 - *before;
  conversion.addAfter = *after;
  return conversion;
}

} // namespace toolc::units
