#include "runtime/expr/Precise.h"
#include "runtime/expr/Temperatures.h"
#include "runtime/expr/builtins/Families.h"

#include <algorithm>

namespace toolc::calc {

static Value clampBetween(const Value &x, const Value &low, const Value &high) {
  if (compare(x, low) < 0)
    return low;
  return compare(x, high) > 0 ? high : x;
}

static Value clamp(const Call &call) {
  call.require(!(compare(call[1], call[2]) > 0),
               "a min that is not above its max");
  return clampBetween(call[0], call[1], call[2]);
}

static Value lerp(const Value &a, const Value &b, const Value &t) {
  Value start = a.isNumber() ? onScaleOf(b, a) : a;
  return start + t * differenceOf(b, start);
}

/// How far argument `x` lies from argument `first` to the one after that.
static Value progress(const Call &call, size_t x, size_t first) {
  Value a = call.amount(first), b = call.amount(first + 1);
  call.require(!equal(a, b), "a range whose ends differ");
  return differenceOf(call.amount(x), a) / differenceOf(b, a);
}

static Value lerp(const Call &call) {
  return lerp(call.amount(0), call.amount(1), call.number(2));
}
static Value inverseLerp(const Call &call) { return progress(call, 2, 0); }
static Value normalize(const Call &call) { return progress(call, 0, 1); }
static Value remap(const Call &call) {
  return lerp(call.amount(3), call.amount(4), progress(call, 0, 1));
}

static Value smoothstep(const Call &call) {
  Value t = clampBetween(progress(call, 2, 0), 0, 1);
  return t * t * (3 - 2 * t);
}

/// The arguments are one point and then another.
static std::vector<Value> differences(const Call &call) {
  std::vector<Value> sides(call.size() / 2);
  for (size_t i = 0; i < sides.size(); ++i)
    sides[i] =
        absolute(differenceOf(call.amount(i), call.amount(i + sides.size())));
  return sides;
}

static Value approxeq(const Call &call) {
  Value tolerance = call.size() > 2 ? call.amount(2) : Value::real(1e-9);
  return Value::boolean(
      equal(call[0], call[1]) ||
      compare(absolute(differenceOf(call.amount(0), call.amount(1))),
              asStep(tolerance)) <= 0);
}

static Value order(const Call &call) {
  std::partial_ordering result = compare(call[0], call[1]);
  return result == std::partial_ordering::unordered
             ? Value::real(NAN)
             : Value((result > 0) - (result < 0));
}

static Value wrap(const Call &call) {
  call.require(compare(call[1], call[2]) < 0, "a min that is below its max");
  Value low =
      call[1].is(Tag::Quantity) ? call[1] : onScaleOf(call[0], call.amount(1));
  return low +
         differenceOf(call.amount(0), low) % differenceOf(call.amount(2), low);
}

static Value compound(const Call &call) {
  Value principal = call.amount(0), ratio = 1 + rateAt(call, 1),
        periods = call.number(2), growth = power(ratio, periods);
  Value quick = principal * growth;
  const Value numbers[] = {magnitudeOf(principal), ratio, periods};
  if (!isAbnormal(growth) || signOf(ratio) <= 0 || signOf(numbers[0]) == 0 ||
      std::ranges::any_of(numbers, isNotFinite))
    return quick;
  // The principal may bring the growth back into range.
  auto formula = [](auto x) {
    return x[0] * x[1].apply(mpfr_pow, x[2], resultBits);
  };
  return keepIfRight(quick, Value::real(precisely(numbers, formula)));
}

Rows utilityRows() {
  using C = const Call &;
  constexpr auto distance = [](C c) { return hypotenuse(differences(c)); };
  static constexpr Builtin rows[] = {
      {"clamp", "value, min, max", "The nearest to value from min to max.",
       clamp, each()},
      {"lerp", "a, b, t", "a + t (b - a).", withCare<lerp>, each()},
      {"inverselerp", "a, b, value", "(value - a) / (b - a).",
       withCare<inverseLerp>, each()},
      {"remap", "value, from_min, from_max, to_min, to_max",
       "value, carried from one range to another.", withCare<remap>, each()},
      {"smoothstep", "edge0, edge1, x",
       "Rises smoothly from 0 to 1 between the edges.", withCare<smoothstep>,
       each()},
      {"normalize", "value, min, max", "(value - min) / (max - min).",
       withCare<normalize>, each()},
      {"distance", "x1, y1, x2, y2", "The distance between two points.",
       distance, each()},
      {"distance3d", "x1, y1, z1, x2, y2, z2",
       "The distance between two points in space.", distance, each()},
      {"manhattan", "x1, y1, x2, y2", "The distance along the axes.",
       [](C c) { return differences(c)[0] + differences(c)[1]; }, each()},
      {"approxeq", "a, b, tolerance?",
       "Whether they differ by at most tolerance, 1e-9 by default.", approxeq,
       each(Gives::Boolean)},
      {"compare", "a, b", "-1, 0 or 1, as a is below, at or above b.", order,
       each()},
      {"wrap", "value, min, max",
       "value, brought into [min, max) by whole widths.", withCare<wrap>,
       each()},
      {"compound", "principal, rate, periods",
       "principal after growing by rate percent each period.", compound,
       each()},
  };
  return rows;
}

} // namespace toolc::calc
