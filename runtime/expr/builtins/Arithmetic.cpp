#include "runtime/expr/Print.h"
#include "runtime/expr/Units.h"
#include "runtime/expr/builtins/Families.h"
#include "runtime/math/Math.h"

#include <algorithm>

namespace toolc::calc {

Value magnitudeOf(const Value &amount) {
  return amount.is(Tag::Quantity) ? amount.as<Quantity>().magnitude : amount;
}

Value hypotenuse(Arguments components) {
  if (std::ranges::all_of(components, &Value::isNumber) &&
      !std::ranges::all_of(components, &Value::isExact)) {
    long double squares = 0;
    for (const Value &component : components) {
      if (std::isinf(toDouble(component)))
        return Value::real(INFINITY);
      squares +=
          static_cast<long double>(toDouble(component)) * toDouble(component);
    }
    return Value::real(static_cast<double>(std::sqrt(squares)));
  }
  Value squares = 0;
  for (const Value &component : components)
    squares = squares + component * component;
  return squareRoot(squares);
}

template <Rounding Mode>
static Value round(const Call &call) {
  return mapMagnitude(call.amount(0),
                      [](const Value &x) { return roundNumber(x, Mode); });
}

static Value root(const Call &call, const Value &degree) {
  Value x = call.amount(0);
  if (x.isNumber() && isWhole(degree))
    return rootOfNumber(
        x, static_cast<int64_t>(std::clamp(toDouble(degree), -0x1p62, 0x1p62)));
  return power(x, 1 / degree);
}

static double positiveLogarithm(const Call &call, size_t i,
                                double (*logarithm)(double)) {
  Value x = call.number(i);
  call.require(signOf(x) > 0 || isNan(x), "a number above 0", call[i]);
  return logarithmOf(x, logarithm);
}

template <double (*Logarithm)(double)>
static Value logarithm(const Call &call) {
  return Value::real(positiveLogarithm(call, 0, Logarithm));
}

static Value logn(const Call &call) {
  double above = positiveLogarithm(call, 0, toolc_log),
         below = positiveLogarithm(call, 1, toolc_log);
  call.require(below != 0, "a base other than 1");
  // Two rounded logarithms can miss a whole power by a bit.
  double whole = std::round(above / below);
  bool isPower = std::abs(whole) < 2000 &&
                 toolc_pow(call.real(1), whole) == call.real(0) &&
                 std::abs(above / below - whole) < 1e-9;
  return Value::real(isPower ? whole : above / below);
}

/// What is left of the first argument after whole multiples of the second.
template <double (*Real)(double, double), bool Nearest>
static Value leftOver(const Call &call) {
  Value x = call.number(0), y = call.number(1);
  if (!x.isExact() || !y.isExact() || signOf(y) == 0)
    return Value::real(Real(toDouble(x), toDouble(y)));
  Value times =
      roundNumber(x / y, Nearest ? Rounding::HalfAway : Rounding::Truncate);
  Value rest = x - y * times;
  bool isOddTie =
      Nearest && equal(absolute(2 * rest), absolute(y)) && isTrue(times % 2);
  return isOddTie ? -rest : rest;
}

static Value sign(const Call &call) {
  Value x = magnitudeOf(call.amount(0));
  return isNan(x) ? x : signOf(x);
}

static Value copysign(const Call &call) {
  Value size = absolute(call.amount(0));
  return std::signbit(toDouble(magnitudeOf(call.amount(1)))) ? -size : size;
}

static Value roundn(const Call &call) {
  if (call[0].is(Tag::Percent))
    return makePercent(roundToPlaces(call.number(0) * 100, call.small(1)) /
                       100);
  return mapMagnitude(call.amount(0), [&](const Value &x) {
    return roundToPlaces(x, call.small(1));
  });
}

static Value format(const Call &call) {
  checkElementCount(call.count(1), "string");
  if (call[0].is(Tag::Quantity))
    return makeString(
        concat(formatFixed(magnitudeOf(call[0]), call.count(1)), ' ',
               nameOf(call[0].as<Quantity>().unit, /*isPlural=*/true)));
  return makeString(formatFixed(call.number(0), call.count(1)));
}

/// The ways to choose k of n, times their orders if `Ordered`.
template <bool Ordered>
static Value choose(const Call &call) {
  Value n = call.whole(0), k = call.whole(1);
  call.require(signOf(n) >= 0, "an n from 0 up", n);
  if (signOf(k) < 0 || compare(k, n) > 0)
    return 0;
  Value fewer = compare(2 * k, n) > 0 ? n - k : k;
  if (signOf(fewer) > 0)
    checkBitCount(toDouble(fewer) * (logarithmOf(n / fewer, std::log2) + 1));
  mpz_class ways;
  if (n.is(Tag::Integer))
    mpz_bin_uiui(ways.get_mpz_t(), n.asInteger(), fewer.asInteger());
  else
    mpz_bin_ui(ways.get_mpz_t(), toBigInteger(n).get_mpz_t(),
               fewer.asInteger());
  return makeExact(std::move(ways)) * (Ordered ? factorialOf(k) : 1);
}

Rows arithmeticRows() {
  using enum Primitive;
  using C = const Call &;
  constexpr Gives any = Gives::Anything, real = Gives::Double;
  static constexpr Builtin rows[] = {
      {"abs", "x", "The size of x, without its sign.",
       [](C c) { return absolute(c[0].is(Tag::Percent) ? c[0] : c.amount(0)); },
       each(any, Abs)},
      {"sign", "x", "-1, 0 or 1.", sign, each()},
      {"copysign", "size, sign",
       "The size of the first with the sign of the second.", copysign, each()},
      {"hypot", "x, y", "sqrt(x^2 + y^2), with no overflow on the way.",
       [](C c) { return hypotenuse(std::array{c.amount(0), c.amount(1)}); },
       each()},
      {"fmod", "x, y", "The remainder of x / y, with the sign of x.",
       leftOver<toolc_fmod, false>, each()},
      {"remainder", "x, y",
       "x less the nearest multiple of y; ties go to an even multiple.",
       leftOver<std::remainder, true>, each()},
      {"frac", "x", "x - floor(x).",
       [](C c) { return c.amount(0) - round<Rounding::Floor>(c); }, each()},
      {"sqrt", "x", "The square root, exact where it can be.",
       [](C c) { return root(c, 2); }, each(any, Sqrt)},
      {"cbrt", "x", "The cube root, exact where it can be.",
       [](C c) { return root(c, 3); }, each()},
      {"nroot", "x, n", "The real n-th root, exact where it can be.",
       [](C c) { return root(c, c.number(1)); }, each()},
      {"pow", "x, n", "x^n, element by element even for a matrix.",
       [](C c) { return power(c[0], c[1]); }, each(any, Power)},
      {"exp", "x", "e^x.", onDouble<toolc_exp>, each(real, Exp)},
      {"exp2", "x", "2^x.", [](C c) { return power(2, c.number(0)); }, each()},
      {"exp10", "x", "10^x.", [](C c) { return power(10, c.number(0)); },
       each()},
      {"expm1", "x", "e^x - 1, accurate for a small x.", onDouble<std::expm1>,
       each(real)},
      {"ln", "x", "The natural logarithm.", logarithm<toolc_log>,
       each(real, Log)},
      {"log", "x", "The logarithm to base 10.", logarithm<toolc_log10>,
       each(real, Log10)},
      {"log10", "x", "The same as `log`.", logarithm<toolc_log10>,
       each(real, Log10)},
      {"log2", "x", "The logarithm to base 2.", logarithm<std::log2>,
       each(real)},
      {"logn", "x, base", "The logarithm to any base.", logn, each(real)},
      {"floor", "x", "The nearest integer at or below x.",
       round<Rounding::Floor>, each(any, Floor)},
      {"ceil", "x", "The nearest integer at or above x.",
       round<Rounding::Ceiling>, each(any, Ceil)},
      {"round", "x", "The nearest integer; halves go away from zero.",
       round<Rounding::HalfAway>, each(any, Round)},
      {"trunc", "x", "x without its fraction.", round<Rounding::Truncate>,
       each(any, Truncate)},
      {"roundn", "x, places",
       "Rounds x as it prints; halves go away from zero.", roundn, each()},
      {"format", "x, places", "x as a string with that many decimal places.",
       format, each(Gives::String)},
      {"factorial", "n", "n!, or gamma(n + 1) if n is not whole.",
       [](C c) { return factorialOf(c.number(0)); }, each()},
      {"doublefactorial", "n", "n!!, the product of n, n - 2 and so on down.",
       [](C c) { return doubleFactorialOf(c.number(0)); }, each()},
      {"binomial", "n, k", "The ways to choose k of n things.", choose<false>,
       each(Gives::Integer)},
      {"permutation", "n, k", "The ways to put k of n things in order.",
       choose<true>, each(Gives::Integer)},
  };
  return rows;
}

} // namespace toolc::calc
