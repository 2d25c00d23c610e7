#include "runtime/expr/Print.h"
#include "runtime/expr/Units.h"
#include "runtime/expr/builtins/RealFunctions.h"
#include "runtime/math/Math.h"

#include <algorithm>

namespace toolc::calc {

static Value rootOfSquares(Arguments components) {
  Value squares = 0;
  for (const Value &component : components)
    squares = squares + component * component;
  return squareRoot(squares);
}

Value hypotenuse(Arguments components) {
  if (!std::ranges::all_of(components, &Value::isNumber) ||
      std::ranges::all_of(components, &Value::isExact))
    return carefully(components, rootOfSquares);
  long double squares = 0;
  for (const Value &component : components) {
    double x = toDouble(component);
    if (std::isinf(x))
      return Value::real(INFINITY);
    squares += static_cast<long double>(x) * x;
  }
  return Value::real(static_cast<double>(std::sqrt(squares)));
}

template <Rounding Mode>
static Value round(const Call &call) {
  return mapMagnitude(call.amount(0), [](const Value &x) {
    return roundNumber(Mode == Rounding::HalfAway ? asJudged(x, 0) : x, Mode);
  });
}

static Value root(const Call &call, const Value &degree) {
  Value x = call.amount(0);
  if (!x.isNumber() || !isWhole(degree))
    return power(x, 1 / degree);
  Value whole = roundNumber(degree, Rounding::Floor);
  if (whole.is(Tag::Integer) && whole.asInteger() != INT64_MIN)
    return rootOfNumber(x, whole.asInteger());
  // A root of so high a degree is exact, or not real, just when this one is.
  constexpr int64_t high = int64_t{1} << 62;
  Value like = rootOfNumber(x, signOf(whole) * (high + isTrue(whole % 2)));
  return like.isExact() ? like : power(x, 1 / whole);
}

static Value positive(const Call &call, size_t i) {
  Value x = call.number(i);
  call.require(signOf(x) > 0 || isNan(x), "a number above 0", call[i]);
  return x;
}

template <double (*Quick)(double), Precise::Unary *Slow>
static Value logarithm(const Call &call) {
  Value x = positive(call, 0);
  return Value::real(isBeyondDoubles(x) ? logarithmOf(x, Quick)
                                        : RealFunction{Quick, Slow}(x));
}

static Value log1p(const Call &call) {
  Value x = call.number(0);
  call.require(!(compare(x, -1) <= 0), "a number above -1", call[0]);
  // Near -1, what matters is how near.
  if (x.isExact() && compare(x, Value(-1) / 2) < 0)
    return Value::real(logarithmOf(x + 1, toolc_log));
  return Value::real(RealFunction{std::log1p, mpfr_log1p}(x));
}

static Value logn(const Call &call) {
  Value x = positive(call, 0), base = positive(call, 1);
  call.require(!equal(base, 1), "a base other than 1");
  double above = logarithmOf(x, toolc_log),
         below = logarithmOf(base, toolc_log);
  // Two rounded logarithms can miss a whole power by a bit.
  double whole = std::round(above / below);
  bool isPower = std::abs(whole) < 2000 &&
                 toolc_pow(toDouble(base), whole) == toDouble(x) &&
                 std::abs(above / below - whole) < 1e-9;
  double quick = isPower ? whole : above / below;

  auto isSafe = [](const Value &number, double itsLog) {
    return !needsRounding(number) ||
           (std::abs(itsLog) * harmlessMagnification > 2 &&
            !isBeyondDoubles(number));
  };
  if ((isSafe(x, above) && isSafe(base, below)) || !isFinite(x) ||
      !isFinite(base))
    return Value::real(quick);
  // Next to 1 a logarithm may be too small for a double, and the ratio not.
  auto logarithm = [](const Value &number) {
    bool isNearOne = number.isExact() && compare(absolute(number - 1), 1) < 0 &&
                     compare(2 * number, 1) > 0;
    return isNearOne ? Precise::of(number - 1).apply(mpfr_log1p, resultBits)
                     : Precise::of(number).apply(mpfr_log, resultBits);
  };
  return Value::real(
      keepIfRight(quick, static_cast<double>(logarithm(x) / logarithm(base))));
}

template <bool Nearest>
static Value exactLeftOver(Arguments pair) {
  const Value &x = pair[0], &y = pair[1];
  Value times =
      roundNumber(x / y, Nearest ? Rounding::HalfAway : Rounding::Truncate);
  Value rest = x - y * times;
  bool isOddTie =
      Nearest && equal(absolute(2 * rest), absolute(y)) && isTrue(times % 2);
  return isOddTie ? -rest : rest;
}

/// What is left of the first argument after whole multiples of the second.
template <double (*Real)(double, double), bool Nearest>
static Value leftOver(const Call &call) {
  const Value pair[] = {call.number(0), call.number(1)};
  const auto &[x, y] = pair;
  if (x.isExact() && y.isExact() && signOf(y) != 0)
    return exactLeftOver<Nearest>(pair);
  Value quick = Value::real(Real(toDouble(x), toDouble(y)));
  return signOf(y) != 0 && (needsRounding(x) || needsRounding(y))
             ? checkExactly(quick, pair, exactLeftOver<Nearest>)
             : quick;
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
      {"exp", "x", "e^x.", everywhere<toolc_exp, mpfr_exp>, each(real, Exp)},
      {"exp2", "x", "2^x.", [](C c) { return power(2, c.number(0)); }, each()},
      {"exp10", "x", "10^x.", [](C c) { return power(10, c.number(0)); },
       each()},
      {"expm1", "x", "e^x - 1, accurate for a small x.",
       everywhere<std::expm1, mpfr_expm1>, each(real)},
      {"ln", "x", "The natural logarithm.", logarithm<toolc_log, mpfr_log>,
       each(real, Log)},
      {"log1p", "x", "ln(1 + x), accurate for a small x.", log1p,
       yielding(each(real))},
      {"log", "x", "The logarithm to base 10.",
       logarithm<toolc_log10, mpfr_log10>, each(real, Log10)},
      {"log10", "x", "The same as `log`.", logarithm<toolc_log10, mpfr_log10>,
       each(real, Log10)},
      {"log2", "x", "The logarithm to base 2.", logarithm<std::log2, mpfr_log2>,
       each(real)},
      {"logn", "x, base", "The logarithm to any base.", logn, each(real)},
      {"floor", "x", "The nearest integer at or below x.",
       round<Rounding::Floor>, each(any, Floor)},
      {"ceil", "x", "The nearest integer at or above x.",
       round<Rounding::Ceiling>, each(any, Ceil)},
      {"round", "x",
       "The nearest integer to x as it prints; halves go away from zero.",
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
