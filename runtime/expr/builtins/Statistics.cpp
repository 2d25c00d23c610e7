#include "runtime/expr/Temperatures.h"
#include "runtime/expr/builtins/Families.h"
#include "runtime/math/Math.h"

namespace toolc::calc {

namespace {

/// Turns values into doubles by first taking away the first of them, exactly if
/// they are exact, so that a large offset costs no accuracy.
struct Centre {
  double offsetOf(const Value &amount) {
    if (first.isNone())
      first = amount;
    return toDouble(magnitudeOf(-differenceOf(first, amount)));
  }
  /// `x` in the first value's unit, raised to `exponent`. A spread of
  /// temperatures is a step.
  Value withUnit(double x, int exponent = 1) const {
    if (!first.is(Tag::Quantity))
      return Value::real(x);
    Value unit = makeQuantity(1, first.as<Quantity>().unit, Origin::Degree);
    return Value::real(x) * asStep(power(unit, exponent));
  }

  Value first;
};

/// Sums of powers of the deviations, in one pass (Welford 1962, Terriberry
/// 2007).
struct Moments : Reduction {
  using Reduction::Reduction;

  void add(const Value &element) override {
    long double delta = centre.offsetOf(call.asAmount(element)) - mean;
    long double share = delta / ++n, term = delta * share * (n - 1);
    mean += share;
    m4 += term * share * share * (n * n - 3 * n + 3) + 6 * share * share * m2 -
          4 * share * m3;
    m3 += term * share * (n - 2) - 3 * share * m2;
    m2 += term;
  }

  Value finish(int64_t count) override {
    call.require(count > 1, "at least two values");
    std::string_view name = call.builtin.name;
    if (name == "variance")
      return centre.withUnit(m2 / (n - 1), 2);
    if (name == "stddev")
      return centre.withUnit(std::sqrt(m2 / (n - 1)));
    call.require(m2 != 0, "values that are not all equal");
    return Value::real(name == "skewness"
                           ? std::sqrt(n) * m3 / (m2 * std::sqrt(m2))
                           : n * m4 / (m2 * m2) - 3);
  }

  Centre centre;
  long double n = 0, mean = 0, m2 = 0, m3 = 0, m4 = 0;
};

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
    Value x = call.asAmount(element);
    call.require(Exponent > 0 || !(compare(x, 0) <= 0), "values above 0",
                 element);
    sum = sum + power(x, Exponent);
  }
  Value finish(int64_t count) override {
    call.require(count > 0, "at least one value");
    return Exponent > 0 ? inexactly(squareRoot(sum / Value::integer(count)))
                        : Value::integer(count) / sum;
  }

  Value sum = 0;
};

struct GeometricMean : Reduction {
  using Reduction::Reduction;
  void add(const Value &element) override {
    Value x = call.asNumber(element);
    call.require(signOf(x) >= 0, "values from 0 up", element);
    logarithms += x.isHeap() ? logarithmOf(x, toolc_log)
                             : std::log(static_cast<long double>(toDouble(x)));
  }
  Value finish(int64_t count) override {
    call.require(count > 0, "at least one value");
    return Value::real(std::exp(logarithms / count));
  }

  long double logarithms = 0;
};

} // namespace

static std::vector<Value> sortedAmounts(const Call &call,
                                        const Value &container) {
  std::vector<Value> values = sorted(call, container);
  call.require(!values.empty(), "at least one value");
  call.asAmount(values.front());
  return values;
}

static Value interpolate(const std::vector<Value> &values, const Value &share) {
  Value place = share * Value::integer(std::ssize(values) - 1),
        below = roundNumber(place, Rounding::Floor);
  Value low = toPlain(values[below.asInteger()]);
  if (isNan(values.back()) || equal(place, below))
    return isNan(values.back()) ? values.back() : low;
  return low + differenceOf(toPlain(values[below.asInteger() + 1]), low) *
                   (place - below);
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
  return differenceOf(interpolate(values, Value(3) / 4),
                      interpolate(values, Value(1) / 4));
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

template <bool IsCorrelation>
static Value covariance(const Call &call) {
  Value xs = call.sequence(0), ys = call.sequence(1);
  call.require(sizeOf(xs) == sizeOf(ys), "two vectors of one length");
  call.require(sizeOf(xs) > 1, "at least two values");
  Centre ofX, ofY;
  long double n = 0, meanX = 0, meanY = 0, xx = 0, xy = 0, yy = 0;
  for (int64_t i = 0; i < sizeOf(xs); ++i) {
    long double dx = ofX.offsetOf(call.asAmount(elementOf(xs, i))) - meanX;
    long double dy = ofY.offsetOf(call.asAmount(elementOf(ys, i))) - meanY;
    long double weight = n / (n + 1);
    meanX += dx / ++n;
    meanY += dy / n;
    xx += dx * dx * weight;
    xy += dx * dy * weight;
    yy += dy * dy * weight;
  }
  if (!IsCorrelation)
    return ofX.withUnit(xy / (n - 1)) * ofY.withUnit(1);
  call.require(xx != 0 && yy != 0, "values that are not all equal");
  return Value::real(xy / std::sqrt(xx * yy));
}

Rows statisticsRows() {
  constexpr Gives real = Gives::Double;
  static constexpr Builtin rows[] = {
      {"range", "values…", "The largest less the smallest.", reduceValues,
       reduces<Spread>()},
      {"variance", "values…", "The sample variance, which divides by n - 1.",
       reduceValues, reduces<Moments>()},
      {"stddev", "values…", "The square root of the sample variance.",
       reduceValues, reduces<Moments>()},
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
       reduceValues, reduces<Moments>(real)},
      {"kurtosis", "values…", "m4 / m2^2 - 3, with population moments.",
       reduceValues, reduces<Moments>(real)},
      {"covariance", "xs, ys", "The sample covariance, which divides by n - 1.",
       covariance<false>},
      {"correlation", "xs, ys", "Pearson's coefficient.", covariance<true>,
       whole(real)},
  };
  return rows;
}

} // namespace toolc::calc
