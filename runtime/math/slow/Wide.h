// Floating-point numbers with 256 bits of precision. Operations truncate.

#pragma once

#include "runtime/math/slow/Binary.h"
#include "runtime/math/slow/UInt256.h"

namespace toolc::math {

/// The number (mantissa / 2^256) * 2^exponent, negated if `negative`. The top
/// bit of the mantissa is set unless the number is zero.
struct Wide {
  UInt256 mantissa;
  int exponent;
  bool negative;
};

/// The exponent of zero, which is below that of any number we meet.
constexpr int zeroExponent = -(1 << 20);

/// Returns the fraction 0.words times 2^exponent.
template <int Count>
TOOLC_OUTLINE Wide normalize(const UInt64 (&words)[Count], int exponent,
                             bool negative) {
  int zeros = countLeadingZeros(words);
  return {bitsAt(words, zeros),
          zeros == 64 * Count ? zeroExponent : exponent - zeros, negative};
}

/// Converts the finite `x` exactly.
TOOLC_OUTLINE Wide widen(double x) {
  auto [mantissa, exponent] = decompose(x);
  if (mantissa == 0)
    return {{}, zeroExponent, hasSignBit(x)};
  int zeros = __builtin_clzll(mantissa);
  return {{{mantissa << zeros}}, exponent + 64 - zeros, hasSignBit(x)};
}

/// Returns the double nearest `x`, ties to even.
TOOLC_OUTLINE double narrow(const Wide &x) {
  const auto &word = x.mantissa.word;
  double magnitude = nearestDouble({word[0], x.exponent - 64},
                                   (word[1] | word[2] | word[3]) != 0);
  return x.negative ? -magnitude : magnitude;
}

/// Returns x * 2^n.
TOOLC_INLINE Wide scale(Wide x, int n) {
  x.exponent += n;
  return x;
}

/// Returns |x| as a fraction of 2^exponent, which must exceed it.
TOOLC_OUTLINE UInt256 toFraction(const Wide &x, int exponent) {
  return bitsAt(x.mantissa.word, x.exponent - exponent);
}

TOOLC_INLINE Wide operator-(Wide x) {
  x.negative = !x.negative;
  return x;
}

/// The error is below 2^-252 of the larger operand.
TOOLC_OUTLINE Wide operator+(const Wide &a, const Wide &b) {
  // One spare bit takes the carry of a sum, or the sign of a difference.
  int exponent = (a.exponent > b.exponent ? a.exponent : b.exponent) + 1;
  UInt256 x = toFraction(a, exponent), y = toFraction(b, exponent);
  if (a.negative == b.negative)
    return normalize((x + y).word, exponent, a.negative);
  UInt256 difference = x - y;
  if (difference.word[0] < signBit)
    return normalize(difference.word, exponent, a.negative);
  return normalize((y - x).word, exponent, b.negative);
}

TOOLC_INLINE Wide operator-(const Wide &a, const Wide &b) { return a + -b; }

/// The relative error is below 2^-254.
TOOLC_OUTLINE Wide operator*(const Wide &a, const Wide &b) {
  return normalize(multiplyHigh(a.mantissa, b.mantissa).word,
                   a.exponent + b.exponent, a.negative != b.negative);
}

constexpr Wide wideOne = {{{signBit}}, 1, false};

/// Each of Newton's steps doubles the 51 good bits of a first guess in doubles.
constexpr int newtonSteps = 3;

/// Requires a nonzero `b`. The relative error is below 2^-250.
TOOLC_OUTLINE Wide operator/(const Wide &a, const Wide &b) {
  Wide inverse = scale(widen(1 / narrow(scale(b, -b.exponent))), -b.exponent);
  for (int step = 0; step < newtonSteps; ++step)
    inverse = inverse + inverse * (wideOne - b * inverse);
  return a * inverse;
}

/// Requires `x` to be zero or in the range of normal doubles. The relative
/// error is below 2^-250.
TOOLC_OUTLINE Wide wideSquareRoot(const Wide &x) {
  double guess = squareRoot(narrow(x));
  if (guess == 0)
    return x;
  Wide inverse = widen(1 / guess);
  for (int step = 0; step < newtonSteps; ++step)
    inverse = inverse + scale(inverse * (wideOne - x * inverse * inverse), -1);
  return x * inverse;
}

/// Returns c[0] + c[1] z + c[2] z^2 + ... for |z| < 1, with an error below
/// 2^-252. The coefficients are fractions of two, and each partial sum of
/// Horner's rule must lie in [0, 2).
TOOLC_OUTLINE Wide sumSeries(const Wide &z, const UInt256 *c, int count) {
  UInt256 fraction = toFraction(z, 0);
  UInt256 sum = c[count - 1];
  for (int i = count - 2; i >= 0; --i) {
    UInt256 product = multiplyHigh(sum, fraction);
    sum = z.negative ? c[i] - product : c[i] + product;
  }
  return normalize(sum.word, 1, false);
}

template <int Count>
TOOLC_INLINE Wide sumSeries(const Wide &z, const UInt256 (&c)[Count]) {
  return sumSeries(z, c, Count);
}

} // namespace toolc::math
