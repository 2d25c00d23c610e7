// The fast paths of atan, atan2, asin and acos. Each is the angle of a point.

#pragma once

#include "runtime/math/fast/DoubleDouble.h"
#include "runtime/math/tables/Inverse.h"

namespace toolc::math {

template <typename V>
TOOLC_INLINE Pair<V> choose(Mask<V> mask, Pair<V> a, Pair<V> b) {
  return {mask ? a.hi : b.hi, mask ? a.lo : b.lo};
}

/// Estimates the angle of the point (x, y), or of (-x, y) in the `mirrored`
/// lanes. Neither coordinate is negative, nor are both zero, and their ratio
/// and products stay clear of overflow and of inexact underflow. Their low
/// parts are ignored unless `HasLowParts`.
///
/// Let n / d <= 1 be the ratio of the coordinates, and c the nearest multiple
/// of 1 / 256. Then atan(n / d) = atan(c) + atan(q), where a table gives
/// atan(c), and q = (n - c d) / (d + c n) is at most 2^-9.
template <bool HasLowParts, typename V>
TOOLC_INLINE Estimate<V> estimateAngle(Pair<V> y, Pair<V> x, Mask<V> mirrored) {
  Mask<V> steep = y.hi > x.hi;
  Pair<V> n = choose(steep, x, y), d = choose(steep, y, x);
  V ratio = n.hi / d.hi;
  // The comparison keeps a NaN from indexing outside the table.
  constexpr double stepShift = integerShift / (1 << atanTableBits);
  V shifted = (ratio < 1 ? ratio : V(1)) + stepShift;
  V c = shifted - stepShift;
  auto [tableHi, tableLo] =
      lookUp(atanTable, bitsOf(shifted) - toBits(stepShift));

  // The difference is exact, since c has only eight bits.
  Pair<V> dividend = {cancelProduct(-c, d.hi, n.hi), V(-0.0)};
  Pair<V> divisor = addProduct(c, n.hi, d.hi);
  if constexpr (HasLowParts) {
    dividend.lo = mulAdd(-c, d.lo, n.lo);
    divisor.lo += mulAdd(c, n.lo, d.lo);
  }
  Pair<V> q = quotient(dividend, divisor, 1 / divisor.hi);
  V square = q.hi * q.hi;
  V tail =
      mulAdd(square * q.hi, polynomial(square, atanSeries), q.lo + tableLo);

  // The angle is 0, 1 or 2 right angles, plus or minus that arctangent. The
  // base is exact: the high parts of both constants are multiples of 2^-50.
  V rightAngles = steep ? V(1) : mirrored ? V(2) : V(0);
  V sign = (steep ^ mirrored) ? V(-1) : V(1);
  V base = mulAdd(rightAngles, halfPiHi, sign * tableHi);
  Pair<V> sum = exactSum(base, sign * q.hi);
  V lo = mulAdd(sign, tail, mulAdd(rightAngles, halfPiLo, sum.lo));

  // The series sees only q.hi, which is off by 5u |q| + 3u n / d at most, and
  // meets roundings worth 9u of q^3 / 3. As |q| <= 1.01 hi and n / d < 1.3 hi,
  // that is 12u q^2 hi. The other errors are below 2^-90 hi.
  return {sum.hi, lo, sum.hi * mulAdd(square, 0x1p-49, 0x1p-85)};
}

/// Returns sqrt(1 - x^2) for |x| <= 1, to a relative error of 8u^2.
template <typename V>
TOOLC_INLINE Pair<V> otherLeg(V x) {
  Pair<V> square = exactProduct(x, x);
  Pair<V> rest = exactSum(V(1), -square.hi);
  rest = exactSum(rest.hi, rest.lo - square.lo);
  V root = squareRoot(rest.hi);
  V residual = cancelProduct(-root, root, rest.hi) + rest.lo;
  // The tiny term only matters at |x| = 1, where it avoids 0 / 0.
  return {root, residual / mulAdd(root, 2.0, 0x1p-100)};
}

/// Estimates |atan(x)| for any `x` but NaN.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAtan(V x) {
  // Everything beyond this rounds to the same double.
  constexpr double limit = 0x1p100;
  V y = abs(x) < limit ? abs(x) : V(limit);
  return estimateAngle<false, V>({y, V(0)}, {V(1), V(0)}, Mask<V>(0));
}

/// Estimates |atan2(y, x)| for `isModerate` operands, not both zero.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAtan2(V y, V x) {
  // Whether x = -0 counts as negative makes no difference on the y axis.
  return estimateAngle<false, V>({abs(y), V(0)}, {abs(x), V(0)}, x < 0);
}

/// Estimates |asin(x)| for |x| <= 1.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAsin(V x) {
  return estimateAngle<true, V>({abs(x), V(0)}, otherLeg(x), Mask<V>(0));
}

/// Estimates acos(x) for |x| <= 1.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAcos(V x) {
  return estimateAngle<true, V>(otherLeg(x), {abs(x), V(0)}, x < 0);
}

template <typename V>
TOOLC_INLINE Mask<V> isModerate(V x) {
  return (abs(x) < 0x1p400) & ((abs(x) > 0x1p-400) | (x == 0));
}

namespace fast {

template <typename V>
TOOLC_INLINE Attempt<V> atan(V x) {
  auto [value, safe] = tryRounding(estimateAtan(x), abs(x) <= infinity);
  return {copySign(value, x), safe};
}

/// At the origin the estimate is NaN, which is never safe to round.
template <typename V>
TOOLC_INLINE Attempt<V> atan2(V y, V x) {
  auto [value, safe] =
      tryRounding(estimateAtan2(y, x), isModerate(x) & isModerate(y));
  return {copySign(value, y), safe};
}

template <typename V>
TOOLC_INLINE Attempt<V> asin(V x) {
  auto [value, safe] = tryRounding(estimateAsin(x), abs(x) <= 1);
  return {copySign(value, x), safe};
}

template <typename V>
TOOLC_INLINE Attempt<V> acos(V x) {
  return tryRounding(estimateAcos(x), abs(x) <= 1);
}

} // namespace fast
} // namespace toolc::math
