#include "runtime/expr/Angles.h"

#include "runtime/expr/Numbers.h"
#include "runtime/expr/Warnings.h"
#include "runtime/units/Words.h"

#include <algorithm>
#include <numbers>

namespace toolc::calc {

using units::Scale;

bool hasOnlyTimesAndAngles(const Unit &unit) {
  return std::ranges::all_of(unit, [](const units::Term &term) {
    units::Dimension rest = measureOf(*term.row).dimension;
    rest.powers[units::Time] = rest.powers[units::Angle] = 0;
    return rest == units::Dimension();
  });
}

static int anglesIn(const Unit &unit) { return anglePowerOf(unit).numerator(); }

/// The net power of the row that `symbol` names.
static int powerOf(std::string_view symbol, const Unit &unit) {
  const units::Row *row = units::findWord(symbol)->front().row;
  int total = 0;
  for (const units::Term &term : unit)
    total += term.row == row ? term.exponent.numerator() : 0;
  return total;
}

namespace {
enum class Reading : uint8_t { RadianIsOne, RevolutionIsOne, Unclear };
} // namespace

/// Requires dimensions that differ by angles and nothing else.
static Reading readingOf(const Unit &a, const Unit &b) {
  if (!hasOnlyTimesAndAngles(a) || !hasOnlyTimesAndAngles(b) ||
      dimensionOf(a).powers[units::Time] == 0)
    return Reading::RadianIsOne;
  if (anglesIn(a) - anglesIn(b) == powerOf("rev", a) - powerOf("rev", b))
    return Reading::RevolutionIsOne;
  return powerOf("Hz", a) != powerOf("Hz", b) ? Reading::Unclear
                                              : Reading::RadianIsOne;
}

/// `x` times `scale`, which is exact unless it holds a π.
static Value applyScale(const Value &x, const Scale &scale) {
  Value exact = 1, turning = 1;
  for (auto [prime, exponent] : scale.powers()) {
    if (prime == Scale::pi)
      turning =
          powerOfNumbers(Value::real(std::numbers::pi), exponent.numerator());
    else
      exact = multiplyNumbers(
          exact, powerOfNumbers(Value::integer(prime), exponent.numerator()));
  }
  return multiplyNumbers(rescale(x, exact), turning);
}

std::optional<Value> magnitudeAcrossAngles(const Quantity &quantity,
                                           const Unit &unit) {
  if (!haveOneDimension(quantity.unit, unit))
    return std::nullopt;
  Reading reading = readingOf(quantity.unit, unit);
  if (reading == Reading::Unclear)
    return std::nullopt;
  Scale scale = exactScaleOf(quantity.unit);
  scale.multiplyBy(exactScaleOf(unit), -1);
  if (reading == Reading::RevolutionIsOne) {
    scale.multiplyBy(exactScaleOf(*units::findWord("rev")),
                     anglesIn(unit) - anglesIn(quantity.unit));
    // A speed over a radius is in radians, and one over a circumference is not.
    if (quantity.origin == Origin::Product ||
        dimensionOf(unit).powers[units::Time] != -1)
      warn("cycles-reading", [] {
        return "a revolution counts as 1 here, and not as 2π; say which is "
               "meant, by multiplying or dividing by `1 rev` or by `1 rad`";
      });
  }
  return applyScale(quantity.magnitude, scale);
}

std::string explainCycles(const Value &a, const Value &b) {
  if (!a.is(Tag::Quantity) || !b.is(Tag::Quantity))
    return "";
  const Unit &left = a.as<Quantity>().unit, &right = b.as<Quantity>().unit;
  if (!haveOneDimension(left, right) || anglesIn(left) == anglesIn(right) ||
      readingOf(left, right) != Reading::Unclear)
    return "";
  return ", as 1 Hz could be 2π rad/s or 1 rad/s; write `f * 1 rev` or "
         "`w / 1 rev` for the first, and `f * 1 rad` or `w / 1 rad` for the "
         "second";
}

} // namespace toolc::calc
