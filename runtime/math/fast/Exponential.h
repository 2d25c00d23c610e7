// The fast paths of log, log10, exp and pow, by the table methods of Tang
// (1989, 1990).

#pragma once

#include "runtime/math/fast/DoubleDouble.h"
#include "runtime/math/tables/Exponential.h"

namespace toolc::math {

template <typename V>
TOOLC_INLINE Mask<V> isPositiveNormal(V x) {
  return (x >= leastNormal) & (x < infinity);
}

/// Estimates log(x) for a positive normal `x`.
///
/// With x = 2^e m and a short c near 1 / m, log(x) = e log(2) - log(c) +
/// log(1 + r), where r = m c - 1 is exact and |r| < 2^-8.4. The interval around
/// m = 1 has c = 1, so nothing cancels there.
template <typename V>
TOOLC_INLINE Estimate<V> estimateLog(V x) {
  constexpr UInt64 fractionMask = (UInt64{1} << fractionBits) - 1;
  Bits<V> offset = bitsOf(x) + (toBits(1) - toBits(logTableStart));
  V e = withBits((offset >> fractionBits) | toBits(integerShift)) -
        (integerShift + exponentBias);
  V m = withBits((offset & fractionMask) + toBits(logTableStart));
  Bits<V> index = (offset & fractionMask) >> (fractionBits - logTableBits);
  auto [c, tableHi] = lookUp(logTable, index);
  V tableLo = lookUp(logTable, index, 2).first;

  V r = cancelProduct(m, c, V(-1));
  V cube = r * r * r;
  Pair<V> quadratic = addProduct(r * -0.5, r, r);
  // Exact: both constants are multiples of 2^-42.
  V base = mulAdd(e, ln2Hi, tableHi);
  Pair<V> sum = exactSum(base, quadratic.hi);
  V small = mulAdd(e, ln2Lo, tableLo) + quadratic.lo + sum.lo;
  V lo = mulAdd(cube, polynomial(r, logSeries), small);

  // The cubic term, r^3 / 3, meets roundings worth 7.5u of itself, and cutting
  // the series short costs 0.7u r^3: 3.2u r^3 in all. Eight roundings of terms
  // below 2^-42 max(|e|, 1) remain, and then |log(x)| > 2^-10 max(|e|, 1).
  return {sum.hi, lo, mulAdd(abs(cube), 0x1p-51, abs(sum.hi) * 0x1p-82)};
}

/// Returns `factor` times `x`, whose `lo` need not be small. The added error,
/// 8u^2 of the result, is within the slack of `estimateLog`'s bound.
template <typename V>
TOOLC_INLINE Estimate<V> scaleLog(Estimate<V> x, V factor) {
  Pair<V> normal = exactSum(x.hi, x.lo);
  Pair<V> product = exactProduct(normal.hi, factor);
  return {product.hi, mulAdd(normal.lo, factor, product.lo),
          x.error * abs(factor)};
}

template <typename V>
TOOLC_INLINE Estimate<V> estimateLog10(V x) {
  Estimate<V> log = estimateLog(x);
  Estimate<V> result = scaleLog(log, V(log10eHi));
  result.lo = mulAdd(log.hi + log.lo, log10eLo, result.lo);
  return result;
}

/// Below this magnitude, exp(x) is a normal number.
constexpr double expLimit = 708;

/// The number `mantissa` times 2^n, where `scale` holds n in the position of a
/// double's exponent.
template <typename V>
struct ScaledEstimate {
  Estimate<V> mantissa;
  Bits<V> scale;
};

/// Estimates exp(z) for |z.hi| < expLimit and |z.lo| < 2^-40.
///
/// With z = k log(2) / 256 + r, exp(z) = 2^(k div 256) T exp(r), where the
/// table gives T = 2^((k mod 256) / 256) and |r| < 2^-9.5.
template <typename V>
TOOLC_INLINE ScaledEstimate<V> estimateExp(Estimate<V> z) {
  V shifted = mulAdd(z.hi, expStepInverse, integerShift);
  V k = shifted - integerShift;
  auto [tableHi, tableLo] =
      lookUp(expTable, bitsOf(shifted) & ((1 << expTableBits) - 1));

  // Exact: k has 18 bits and the constant 34.
  V rHi = mulAdd(k, -expStepHi, z.hi);
  V rLo = mulAdd(k, -expStepLo, z.lo);
  V r = rHi + rLo;
  V tail = mulAdd(r * r, polynomial(r, expSeries), rLo);
  Pair<V> linear = addProduct(tableHi, rHi, tableHi);
  V lo = mulAdd(tableHi, tail, mulAdd(tableLo, r, tableLo) + linear.lo);

  // The tail is below 2^-20 and meets roundings worth 12u of that. The error of
  // z carries over, and a factor exp(r) on it is within that bound's slack.
  return {{linear.hi, lo, tableHi * (z.error + 0x1p-69)},
          bitsOf(shifted) >> expTableBits << fractionBits};
}

template <typename V>
TOOLC_INLINE ScaledEstimate<V> estimateExp(V x) {
  // Adding -0 changes nothing, so the compiler drops those operations.
  return estimateExp(Estimate<V>{x, V(-0.0), V(-0.0)});
}

template <typename V>
TOOLC_INLINE Attempt<V> tryRounding(ScaledEstimate<V> x, Mask<V> domain) {
  Attempt<V> result = tryRounding(x.mantissa, domain);
  return {withBits(bitsOf(result.value) + x.scale), result.safe};
}

namespace fast {

template <typename V>
TOOLC_INLINE Attempt<V> log(V x) {
  return tryRounding(estimateLog(x), isPositiveNormal(x));
}

template <typename V>
TOOLC_INLINE Attempt<V> log10(V x) {
  return tryRounding(estimateLog10(x), isPositiveNormal(x));
}

template <typename V>
TOOLC_INLINE Attempt<V> exp(V x) {
  return tryRounding(estimateExp(x), abs(x) < expLimit);
}

/// Exact results such as pow(4, 0.5) need no care: they lie as far from a
/// rounding boundary as a number can.
template <typename V>
TOOLC_INLINE Attempt<V> pow(V x, V y) {
  Estimate<V> z = scaleLog(estimateLog(abs(x)), y);
  V shifted = y + integerShift;
  Mask<V> isReal = (x > 0) | (shifted - integerShift == y);
  Mask<V> domain = isPositiveNormal(abs(x)) & isReal & (abs(y) < 0x1p51) &
                   (abs(z.hi) < expLimit);
  ScaledEstimate<V> power = estimateExp(z);
  // A negative base keeps its sign under an odd exponent.
  power.scale += bitsOf(x) & (bitsOf(shifted) << 63);
  return tryRounding(power, domain);
}

} // namespace fast
} // namespace toolc::math
