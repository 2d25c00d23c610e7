// The fast paths of sin, cos and tan.
//
// With x = k pi / 512 + r, sin(x) = S cos(r) + C sin(r), where a table gives
// the sine S and cosine C of k pi / 512, and |r| < 2^-8.3.

#pragma once

#include "runtime/math/fast/DoubleDouble.h"
#include "runtime/math/tables/Trigonometric.h"

namespace toolc::math {

/// Below this magnitude, three doubles of pi are enough to reduce an angle.
constexpr double angleLimit = 0x1p36;

/// An angle as a number of table steps and a remainder.
template <typename V>
struct ReducedAngle {
  /// Only the low bits mean anything.
  Bits<V> steps;
  Pair<V> r;
  /// A bound on the error of `r`.
  V error;
};

/// Reduces 0 <= x < angleLimit by the method of Cody and Waite. The remainder
/// keeps its relative accuracy even for the doubles nearest multiples of pi.
template <typename V>
TOOLC_INLINE ReducedAngle<V> reduceAngle(V x) {
  V shifted = mulAdd(x, angleStepInverse, integerShift);
  V k = shifted - integerShift;
  // Exact: a multiple of 2^-61 below 2^-8.
  V first = cancelProduct(k, V(-angleStep[0]), x);
  Pair<V> second = exactProduct(k, V(-angleStep[1]));
  Pair<V> r = exactSum(first, second.hi);
  r.lo += mulAdd(k, -angleStep[2], second.lo);
  return {bitsOf(shifted), r, x * 0x1p-150};
}

/// The sine and cosine of a whole number of table steps.
template <typename V>
struct TableAngle {
  Pair<V> sin, cos;
};

/// Looks up `steps` modulo half a turn.
template <typename B>
TOOLC_INLINE auto lookUpAngle(B steps) {
  B index = steps & ((1 << angleTableBits) - 1);
  auto [sinHi, sinLo] = lookUp(angleTable, index);
  auto [cosHi, cosLo] = lookUp(angleTable, index, 2);
  return TableAngle<decltype(sinHi)>{{sinHi, sinLo}, {cosHi, cosLo}};
}

/// Returns a sign bit that is set for an odd number of half turns.
template <typename B>
TOOLC_INLINE B halfTurnSign(B steps) {
  return steps << (63 - angleTableBits);
}

/// Estimates s cos(r) + c sin(r) for the remainder r of `angle`.
template <typename V>
TOOLC_INLINE Estimate<V> rotate(Pair<V> s, Pair<V> c, ReducedAngle<V> angle) {
  V r = angle.r.hi;
  V square = r * r;
  Pair<V> linear = addProduct(c.hi, r, s.hi);
  V small = mulAdd(c.hi, angle.r.lo, mulAdd(c.lo, r, s.lo)) + linear.lo;
  V curve = mulAdd(s.hi, polynomial(square, cosSeries),
                   c.hi * r * polynomial(square, sinSeries));
  V lo = mulAdd(square, curve, small);

  // Roundings and the low parts left out cost 10u of s r^2 / 2 and 14u of
  // c r^3 / 6. As |s| < 2.1 |hi| and |c r| < 1.1 |hi|, that is 13.1u r^2 |hi|.
  // The constant term covers the rest, mostly s r times the part of r.lo that
  // grows with x.
  V relative = mulAdd(square, 0x1p-49, 0x1p-75);
  return {linear.hi, lo, mulAdd(abs(linear.hi), relative, angle.error)};
}

/// Estimates the sine of `angle` but for `halfTurnSign`.
template <typename V>
TOOLC_INLINE Estimate<V> estimateSin(ReducedAngle<V> angle) {
  TableAngle<V> table = lookUpAngle(angle.steps);
  return rotate(table.sin, table.cos, angle);
}

template <typename V>
TOOLC_INLINE ReducedAngle<V> addQuarterTurn(ReducedAngle<V> angle) {
  angle.steps += 1 << (angleTableBits - 1);
  return angle;
}

template <typename V>
TOOLC_INLINE Estimate<V> estimateTan(ReducedAngle<V> angle) {
  auto [s, c] = lookUpAngle(angle.steps);
  Estimate<V> sin = rotate(s, c, angle);
  Estimate<V> cos = rotate(c, Pair<V>{-s.hi, -s.lo}, angle);
  Pair<V> divisor = exactSum(cos.hi, cos.lo);
  V inverse = 1 / divisor.hi;
  Pair<V> tan = quotient(exactSum(sin.hi, sin.lo), divisor, inverse);
  V error = mulAdd(abs(tan.hi), cos.error, sin.error) * abs(inverse);
  return {tan.hi, tan.lo, error};
}

namespace fast {

template <typename V>
TOOLC_INLINE Attempt<V> sin(V x) {
  ReducedAngle<V> angle = reduceAngle(abs(x));
  auto [value, safe] = tryRounding(estimateSin(angle), abs(x) < angleLimit);
  return {flipSign(value, halfTurnSign(angle.steps) ^ bitsOf(x)), safe};
}

template <typename V>
TOOLC_INLINE Attempt<V> cos(V x) {
  ReducedAngle<V> angle = addQuarterTurn(reduceAngle(abs(x)));
  auto [value, safe] = tryRounding(estimateSin(angle), abs(x) < angleLimit);
  return {flipSign(value, halfTurnSign(angle.steps)), safe};
}

template <typename V>
TOOLC_INLINE Attempt<V> tan(V x) {
  auto [value, safe] =
      tryRounding(estimateTan(reduceAngle(abs(x))), abs(x) < angleLimit);
  return {flipSign(value, bitsOf(x)), safe};
}

} // namespace fast
} // namespace toolc::math
