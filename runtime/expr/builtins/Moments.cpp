// Each is taken in long doubles, and again in MPFR if a deviation does not fit
// a double.

#include "runtime/expr/builtins/Moments.h"

#include "runtime/expr/Precise.h"
#include "runtime/expr/Temperatures.h"

#include <algorithm>

namespace toolc::calc {

using std::sqrt;

namespace {

/// Takes away the first value from each, exactly if they are exact, so that a
/// large offset costs no accuracy.
struct Centre {
  /// A number, which is a double only if that has lost nothing of note.
  Value offsetOf(const Value &amount) {
    if (first.isNone())
      first = amount;
    Value offset = magnitudeOf(-differenceOf(first, amount));
    if (offset.isExact() || (isFinite(offset) && !anyNumber(first, isLong) &&
                             !anyNumber(amount, isLong)))
      return offset;
    return magnitudeOf(
        -differenceOf(mapNumbers(first, toExact), mapNumbers(amount, toExact)));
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
template <typename Real>
struct PowerSums {
  void add(const Real &x) {
    n += 1;
    Real delta = x - mean, share = delta / n, term = delta * share * (n - 1);
    mean += share;
    m4 += term * share * share * (n * n - 3 * n + 3) + 6 * share * share * m2 -
          4 * share * m3;
    m3 += term * share * (n - 2) - 3 * share * m2;
    m2 += term;
  }

  double get(Moment moment) const {
    switch (moment) {
    case Moment::Variance:
      return static_cast<double>(m2 / (n - 1));
    case Moment::Deviation:
      return static_cast<double>(sqrt(m2 / (n - 1)));
    case Moment::Skewness:
      return static_cast<double>(sqrt(n) * m3 / (m2 * sqrt(m2)));
    case Moment::Kurtosis:
      return static_cast<double>(n * m4 / (m2 * m2) - 3);
    }
    __builtin_unreachable();
  }

  Real n = 0, mean = 0, m2 = 0, m3 = 0, m4 = 0;
};

struct Moments : Reduction {
  Moments(const Call &call, Moment moment) : Reduction(call), moment(moment) {}

  /// Only these can cancel, so only they are harmed by any rounding at all.
  bool isShape() const {
    return moment == Moment::Skewness || moment == Moment::Kurtosis;
  }

  void add(const Value &element) override {
    Value offset = centre.offsetOf(call.asAmount(element));
    if (!careful &&
        (isShape() ? needsRounding(offset) : isBeyondDoubles(offset))) {
      careful = {quick.n, quick.mean, quick.m2, quick.m3, quick.m4};
      noise = quick.n > 2 ? 0x1p-56 : 0x1p-200;
    }
    if (careful)
      careful->add(Precise::of(offset));
    quick.add(toDouble(offset));
  }

  Value finish(int64_t count) override {
    call.require(count > 1, "at least two values");
    call.require(!isShape() || (careful ? careful->m2 != 0 : quick.m2 != 0),
                 "values that are not all equal");
    double result = quick.get(moment);
    if (careful) {
      double better = careful->get(moment);
      if (!isShape() || !(std::abs(result - better) <= noise))
        result = keepIfRight(
            result, isShape() && std::abs(better) <= noise ? 0 : better);
    }
    return isShape()
               ? Value::real(result)
               : centre.withUnit(result, moment == Moment::Variance ? 2 : 1);
  }

  Moment moment;
  Centre centre;
  PowerSums<long double> quick;
  /// It takes over `quick`'s sums at the first offset that would spoil them.
  std::optional<PowerSums<Precise>> careful;
  /// The error that a skewness or a kurtosis from `careful` may have.
  double noise = 0;
};

/// Sums of products of the deviations of pairs, in one pass.
template <typename Real>
struct ProductSums {
  void add(const Real &x, const Real &y) {
    Real dx = x - meanX, dy = y - meanY, weight = n / (n + 1);
    n += 1;
    meanX += dx / n;
    meanY += dy / n;
    xx += dx * dx * weight;
    xy += dx * dy * weight;
    yy += dy * dy * weight;
  }
  Real correlation() const { return xy / sqrt(xx * yy); }
  double get(bool isCorrelation) const {
    return static_cast<double>(isCorrelation ? correlation() : xy / (n - 1));
  }
  bool varies() const { return xx != 0 && yy != 0; }

  Real n = 0, meanX = 0, meanY = 0, xx = 0, xy = 0, yy = 0;
};

} // namespace

std::unique_ptr<Accumulator> startMoment(const Call &call, Moment moment) {
  return std::make_unique<Moments>(call, moment);
}

static Value ofPairs(const Call &call, bool isCorrelation) {
  Value xs = call.sequence(0), ys = call.sequence(1);
  call.require(sizeOf(xs) == sizeOf(ys), "two vectors of one length");
  call.require(sizeOf(xs) > 1, "at least two values");
  Centre ofX, ofY;
  auto forEachPair = [&](const auto &visit) {
    for (int64_t i = 0; i < sizeOf(xs); ++i) {
      Value x = ofX.offsetOf(call.asAmount(elementOf(xs, i)));
      visit(x, ofY.offsetOf(call.asAmount(elementOf(ys, i))));
    }
  };

  ProductSums<long double> quick;
  double longestRounded = 0;
  bool isOutOfRange = false;
  forEachPair([&](const Value &x, const Value &y) {
    quick.add(toDouble(x), toDouble(y));
    for (const Value *offset : {&x, &y})
      if (needsRounding(*offset)) {
        longestRounded = std::max(longestRounded, bitLength(*offset));
        isOutOfRange |= isBeyondDoubles(*offset);
      }
  });
  double result = quick.get(isCorrelation);
  bool varies = quick.varies();

  bool cancels = !(std::abs(quick.correlation()) * harmlessMagnification > 2);
  if (isOutOfRange || (longestRounded > 0 && cancels)) {
    constexpr double longest = 4096, guardBits = 56;
    auto bits = Precise::usualBits +
                2 * static_cast<int64_t>(std::min(longestRounded, longest));
    ProductSums<Precise> careful{.n = Precise(0, bits)};
    forEachPair([&](const Value &x, const Value &y) {
      careful.add(Precise::of(x, bits), Precise::of(y, bits));
    });
    // What is left of a true 0 is as small as the last bits.
    auto size = static_cast<double>(careful.correlation()
                                        .apply(mpfr_abs, resultBits)
                                        .apply(mpfr_log2, resultBits));
    bool isZero = size < guardBits - static_cast<double>(bits);
    result = keepIfRight(result, isZero ? 0 : careful.get(isCorrelation));
    varies = careful.varies();
  }
  if (!isCorrelation)
    return ofX.withUnit(result) * ofY.withUnit(1);
  call.require(varies, "values that are not all equal");
  return Value::real(result);
}

Value covariance(const Call &call) {
  return ofPairs(call, /*isCorrelation=*/false);
}
Value correlation(const Call &call) {
  return ofPairs(call, /*isCorrelation=*/true);
}

} // namespace toolc::calc
