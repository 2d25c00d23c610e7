// The fast paths of atan, atan2, asin and acos. Each is the angle of a point.

#pragma once

#include "runtime/math/fast/DoubleDouble.h"
#include "runtime/math/tables/Inverse.h"

namespace toolc::math {

template <typename V>
TOOLC_INLINE Pair<V> choose(Mask<V> mask, Pair<V> a, Pair<V> b) {
  return {mask ? a.hi : b.hi, mask ? a.lo : b.lo};
}

/// The multiple of 1 / 256 nearest some number, and which multiple it is.
template <typename V>
struct Step {
  V value;
  Bits<V> index;
};

/// Requires x >= 0. The `limit` keeps any operand, even NaN, within a table.
template <typename V>
TOOLC_INLINE Step<V> nearestStep(V x, double limit) {
  constexpr double shift = integerShift / (1 << arcTableBits);
  V shifted = (x < limit ? x : V(limit)) + shift;
  return {shifted - shift, bitsOf(shifted) - toBits(shift)};
}

/// Estimates an angle from that between the point and its nearest axis, which
/// is `tabled` plus the odd `series` at `q`. The `steep` lanes are nearest the
/// y axis, and the `mirrored` ones are left of it.
template <typename V, int Count>
TOOLC_INLINE Estimate<V> unfoldAngle(ColumnPair<V> tabled, Pair<V> q,
                                     const double (&series)[Count],
                                     Mask<V> steep, Mask<V> mirrored) {
  V square = q.hi * q.hi;
  V tail =
      mulAdd(square * q.hi, polynomial(square, series), q.lo + tabled.second);

  // The base is exact: the high parts of both constants are multiples of 2^-50.
  V rightAngles = steep ? V(1) : mirrored ? V(2) : V(0);
  V sign = (steep ^ mirrored) ? V(-1) : V(1);
  V base = mulAdd(rightAngles, halfPiHi, sign * tabled.first);
  Pair<V> sum = exactSum(base, sign * q.hi);
  V lo = mulAdd(sign, tail, mulAdd(rightAngles, halfPiLo, sum.lo));

  // The series sees only q.hi, and meets roundings worth 9u of its cubic term.
  // Each caller shows that this costs 12u q^2 hi at most. The other errors are
  // below 2^-90 hi.
  return {sum.hi, lo, sum.hi * mulAdd(square, 0x1p-49, 0x1p-85)};
}

/// Estimates the angle of the point (x, y), or of (-x, y) in the `mirrored`
/// lanes. Neither coordinate is negative, nor are both zero, and their ratio
/// and products stay clear of overflow and of inexact underflow.
///
/// Let n / d <= 1 be the ratio of the coordinates, and c the nearest multiple
/// of 1 / 256. Then atan(n / d) = atan(c) + atan(q), where a table gives
/// atan(c), and q = (n - c d) / (d + c n) is at most 2^-9.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAngle(V y, V x, Mask<V> mirrored) {
  Mask<V> steep = y > x;
  V n = steep ? x : y, d = steep ? y : x;
  auto [c, index] = nearestStep(n / d, 1);
  // The difference is exact, since c has only eight bits.
  Pair<V> dividend = {cancelProduct(-c, d, n), V(-0.0)};
  Pair<V> divisor = addProduct(c, n, d);
  // q.hi is off by 5u |q| + 3u n / d at most, where |q| <= 1.01 hi and n / d <
  // 1.3 hi. The series' slope is q^2, and its cubic term q^3 / 3.
  Pair<V> q = quotient(dividend, divisor, 1 / divisor.hi);
  return unfoldAngle(lookUp(atanTable, index), q, atanSeries, steep, mirrored);
}

/// The same for a point on the unit circle, which needs no division.
///
/// Let n <= d be the coordinates, s the multiple of 1 / 256 nearest n, and c =
/// sqrt(1 - s^2). Then asin(n) = asin(s) + asin(q), where a table gives asin(s)
/// and c, and q = n c - d s is below 2^-8.48.
template <typename V>
TOOLC_INLINE Estimate<V> estimateArc(Pair<V> y, Pair<V> x, Mask<V> steep,
                                     Mask<V> mirrored) {
  Pair<V> n = choose(steep, x, y), d = choose(steep, y, x);
  auto [s, index] = nearestStep(n.hi, 0.71);
  auto [cHi, cLo] = lookUp(asinTable, index, 2);
  Pair<V> first = exactProduct(n.hi, cHi), second = exactProduct(-s, d.hi);
  // Exact: the second is zero or the larger, or they cancel without rounding.
  Pair<V> q = exactSum(second.hi, first.hi);
  // q.hi is off by 9u n at most, where n <= hi and |q| <= 1.01 hi. The series'
  // slope is q^2 / 2, and its cubic term q^3 / 6.
  q.lo += mulAdd(n.lo, cHi, mulAdd(n.hi, cLo, first.lo)) +
          mulAdd(-s, d.lo, second.lo);
  return unfoldAngle(lookUp(asinTable, index), q, asinSeries, steep, mirrored);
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
  return estimateAngle(y, V(1), Mask<V>(0));
}

/// Estimates |atan2(y, x)| for `isModerate` operands, not both zero.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAtan2(V y, V x) {
  // Whether x = -0 counts as negative makes no difference on the y axis.
  return estimateAngle(abs(y), abs(x), x < 0);
}

/// Estimates |asin(x)| for |x| <= 1.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAsin(V x) {
  return estimateArc<V>({abs(x), V(0)}, otherLeg(x), x * x > 0.5, Mask<V>(0));
}

/// Estimates acos(x) for |x| <= 1.
template <typename V>
TOOLC_INLINE Estimate<V> estimateAcos(V x) {
  return estimateArc<V>(otherLeg(x), {abs(x), V(0)}, x * x < 0.5, x < 0);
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
