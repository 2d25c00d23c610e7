#include "runtime/expr/Temperatures.h"
#include "runtime/expr/builtins/Moments.h"
#include "runtime/expr/builtins/Totals.h"
#include "runtime/math/Math.h"

#include <numbers>

namespace toolc::calc {

namespace {

struct Spread : Reduction {
  using Reduction::Reduction;
  void add(const Value &element) override {
    Value x = call.asAmount(element);
    bool replaces = low.isNone() || isNan(x);
    low = replaces || compare(x, low) < 0 ? x : low;
    high = replaces || compare(x, high) > 0 ? x : high;
  }
  Value finish(int64_t count) override {
    call.require(count > 0, "at least one value");
    return differenceOf(high, low);
  }

  Value low, high;
};

/// The mean of the values' squares or reciprocals, taken back.
template <int Exponent>
struct PowerMean : Reduction {
  using Reduction::Reduction;
  void add(const Value &element) override {
    if (first.isNone())
      first = call.asAmount(element);
    Value x = onScaleOf(first, call.asAmount(element));
    call.require(Exponent > 0 || !(compare(x, 0) <= 0), "values above 0",
                 element);
    Value next = sum + power(x, Exponent);
    if (careful.hasStarted() ||
        (!magnitudeOf(next).isExact() &&
         (isExtreme(magnitudeOf(x)) || isExtreme(magnitudeOf(sum)))))
      careful.add(sum, power(mapNumbers(x, toExact), Exponent));
    sum = std::move(next);
  }
  Value finish(int64_t count) override {
    call.require(count > 0, "at least one value");
    auto meanOf = [n = Value::integer(count)](const Value &total) {
      return Exponent > 0 ? inexactly(squareRoot(total / n)) : n / total;
    };
    Value mean = careful.hasStarted()
                     ? keepIfRight(meanOf(sum), meanOf(careful.total()))
                     : meanOf(sum);
    return isPoint(first) ? onScaleOf(first, magnitudeOf(mean)) : mean;
  }

  Value first, sum = 0;
  ExactSum careful;
};

struct GeometricMean : Reduction {
  using Reduction::Reduction;
  void add(const Value &element) override {
    Value x = call.asNumber(element);
    call.require(signOf(x) >= 0, "values from 0 up", element);
    if (!x.isHeap()) {
      long double logarithm = std::log(static_cast<long double>(toDouble(x)));
      logarithms += logarithm;
      ofMantissas += logarithm;
      return;
    }
    logarithms += logarithmOf(x, toolc_log);
    auto [mantissa, exponent] = splitExponent(x);
    ofMantissas += std::log(static_cast<long double>(mantissa));
    twos += exponent;
  }
  Value finish(int64_t count) override {
    call.require(count > 0, "at least one value");
    long double careful = ofMantissas + twos * std::numbers::ln2_v<long double>;
    return Value::real(
        keepIfRight(std::exp(logarithms / count), std::exp(careful / count)));
  }

  long double logarithms = 0;
  /// The same sum in two parts, which large logarithms cannot swamp.
  long double ofMantissas = 0, twos = 0;
};

} // namespace

static std::vector<Value> sortedAmounts(const Call &call,
                                        const Value &container) {
  std::vector<Value> values = sorted(call, container);
  call.require(!values.empty(), "at least one value");
  call.asAmount(values.front());
  return values;
}

/// The two values on each side of a share of the way through, and how far it
/// lies between them.
static std::array<Value, 3> neighbours(const std::vector<Value> &values,
                                       const Value &share) {
  if (isNan(values.back()))
    return {values.back(), values.back(), 0};
  Value place = share * Value::integer(std::ssize(values) - 1),
        below = roundNumber(place, Rounding::Floor);
  Value low = toPlain(values[below.asInteger()]);
  if (equal(place, below))
    return {low, low, 0};
  return {low, toPlain(values[below.asInteger() + 1]), place - below};
}

static Value between(Arguments neighbours) {
  const Value &low = neighbours[0], &high = neighbours[1], &t = neighbours[2];
  return signOf(t) == 0 ? low : low + differenceOf(high, low) * t;
}

static Value interpolate(const std::vector<Value> &values, const Value &share) {
  return carefully(neighbours(values, share), between);
}

static Value percentile(const Call &call) {
  Value share = rateAt(call, 1);
  call.require(compare(share, 0) >= 0 && compare(share, 1) <= 0,
               "a p from 0 to 100", call[1]);
  return interpolate(sortedAmounts(call, call.sequence(0)), share);
}

static Value quartile(const Call &call) {
  call.require(call.small(1) >= 1 && call.small(1) <= 3, "a q of 1, 2 or 3",
               call[1]);
  return interpolate(sortedAmounts(call, call.sequence(0)), call.whole(1) / 4);
}

static Value iqr(const Call &call) {
  std::vector<Value> values = sortedAmounts(call, call.values());
  auto [a, b, s] = neighbours(values, Value(3) / 4);
  auto [c, d, t] = neighbours(values, Value(1) / 4);
  return carefully(std::array{a, b, s, c, d, t}, [](Arguments x) {
    return differenceOf(between(x.first(3)), between(x.last(3)));
  });
}

static Value mode(const Call &call) {
  std::vector<Value> values = sorted(call, call.values());
  call.require(!values.empty(), "at least one value");
  size_t best = 0, longest = 0;
  for (size_t start = 0, end = 1; start < values.size(); start = end++) {
    while (end < values.size() && equal(values[start], values[end]))
      ++end;
    if (end - start > longest)
      std::tie(best, longest) = std::pair(start, end - start);
  }
  return values[best];
}

Rows statisticsRows() {
  constexpr Gives real = Gives::Double;
  static constexpr Builtin rows[] = {
      {"range", "values…", "The largest less the smallest.", reduceValues,
       reduces<Spread>()},
      {"variance", "values…", "The sample variance, which divides by n - 1.",
       reduceValues, reducesTo<Moment::Variance>()},
      {"stddev", "values…", "The square root of the sample variance.",
       reduceValues, reducesTo<Moment::Deviation>()},
      {"mode", "values…", "The commonest value; of several, the smallest.",
       mode},
      {"percentile", "vector, p",
       "Interpolates at (n - 1) p / 100 in the sorted values.", percentile},
      {"quartile", "vector, q", "The 25th, 50th or 75th percentile.", quartile},
      {"iqr", "values…", "The third quartile less the first.", iqr},
      {"gmean", "values…", "The geometric mean.", reduceValues,
       reduces<GeometricMean>(real)},
      {"hmean", "values…", "The harmonic mean.", reduceValues,
       reduces<PowerMean<-1>>()},
      {"rms", "values…", "The root mean square.", reduceValues,
       reduces<PowerMean<2>>()},
      {"skewness", "values…", "m3 / m2^1.5, with population moments.",
       reduceValues, reducesTo<Moment::Skewness>(real)},
      {"kurtosis", "values…", "m4 / m2^2 - 3, with population moments.",
       reduceValues, reducesTo<Moment::Kurtosis>(real)},
      {"covariance", "xs, ys", "The sample covariance, which divides by n - 1.",
       covariance},
      {"correlation", "xs, ys", "Pearson's coefficient.", correlation,
       whole(real)},
  };
  return rows;
}

} // namespace toolc::calc
