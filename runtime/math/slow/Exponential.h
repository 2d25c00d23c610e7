// log, log10, exp and pow for any operands: special cases, then 256-bit series.

#pragma once

#include "runtime/math/tables/Wide.h"

namespace toolc::math {

/// Returns log(x) for a positive finite `x`, to a relative error of 2^-247.
///
/// With x = 2^e m and m within a factor sqrt(2) of one, log(m) = 2 atanh(s),
/// where s = (m - 1) / (m + 1).
TOOLC_OUTLINE Wide wideLog(double x) {
  constexpr UInt64 halfRootTwo = 0xb504f333f9de6484;
  Wide m = widen(x);
  int e = m.exponent - (m.mantissa.word[0] < halfRootTwo ? 1 : 0);
  m = scale(m, -e);
  Wide s = (m - wideOne) / (m + wideOne);
  return widen(e) * wideLn2 + scale(s * sumSeries(s * s, wideAtanhSeries), 1);
}

/// Beyond this magnitude, exp(z) rounds to zero or to infinity.
constexpr double expSaturation = 746;

/// Returns exp(z) for |z| <= expSaturation, to a relative error of 2^-241.
TOOLC_OUTLINE Wide wideExp(const Wide &z) {
  double doublings = narrow(z) / narrow(wideLn2);
  int k = static_cast<int>(doublings + copySign(0.5, doublings));
  return scale(sumSeries(z - widen(k) * wideLn2, wideExpSeries), k);
}

TOOLC_OUTLINE double roundedExp(const Wide &z) {
  if (abs(narrow(z)) > expSaturation)
    return z.negative ? 0 : infinity;
  return narrow(wideExp(z));
}

/// Returns the magnitude of the finite nonzero `x` with an odd mantissa.
TOOLC_INLINE Binary decomposeOdd(double x) {
  auto [mantissa, exponent] = decompose(x);
  int zeros = __builtin_ctzll(mantissa);
  return {mantissa >> zeros, exponent + zeros};
}

/// Returns x^y, for finite nonzero operands and x > 0, if it is a power of two
/// or has at most 63 significant bits; otherwise it may return a zero mantissa.
/// This catches every result that lies halfway between two doubles, where no
/// approximation could tell which way to round.
TOOLC_OUTLINE Binary exactPower(double x, double y) {
  constexpr Binary none = {0, 0};
  if (abs(y) > -leastExponent + 1)
    return none;

  // Make the exponent whole by taking square roots of the base, which must be
  // exact. Unless the base is one, the 11th at the latest is not.
  Binary base = decomposeOdd(x);
  while (y != static_cast<int>(y)) {
    y *= 2;
    auto root =
        static_cast<UInt64>(squareRoot(static_cast<double>(base.mantissa)));
    if (root * root != base.mantissa || base.exponent % 2 != 0)
      return none;
    base = {root, base.exponent / 2};
  }

  int count = static_cast<int>(y);
  Binary power = {1, base.exponent * count};
  if (base.mantissa == 1)
    return power;
  if (count < 0)
    return none;
  for (; count > 0; --count) {
    // An odd product of 64 bits or more is neither a double nor halfway.
    if (__builtin_clzll(power.mantissa) + __builtin_clzll(base.mantissa) < 64)
      return none;
    power.mantissa *= base.mantissa;
  }
  return power;
}

/// Returns x^y for x >= 0 and y != 0, neither of them NaN.
TOOLC_INLINE double positivePower(double x, double y) {
  if (x == 1)
    return 1;
  if (x == 0 || !isFinite(x) || !isFinite(y))
    return (x > 1) == (y > 0) ? infinity : 0;
  if (Binary exact = exactPower(x, y); exact.mantissa != 0)
    return nearestDouble(exact);
  return roundedExp(widen(y) * wideLog(x));
}

/// Returns `factor` times log(x).
TOOLC_INLINE double roundedLog(double x, const Wide &factor) {
  if (isNan(x) || x < 0)
    return notANumber;
  if (x == 0)
    return -infinity;
  if (x == 1)
    return 0;
  return isFinite(x) ? narrow(wideLog(x) * factor) : infinity;
}

namespace slow {

TOOLC_OUTLINE double log(double x) { return roundedLog(x, wideOne); }

TOOLC_OUTLINE double log10(double x) { return roundedLog(x, wideLog10e); }

TOOLC_OUTLINE double exp(double x) {
  if (isNan(x))
    return notANumber;
  if (abs(x) > expSaturation)
    return x < 0 ? 0 : infinity;
  return narrow(wideExp(widen(x)));
}

TOOLC_OUTLINE double pow(double x, double y) {
  if (y == 0 || x == 1)
    return 1;
  if (isNan(x) || isNan(y))
    return notANumber;
  // An infinite exponent counts as even.
  int lowestBit = isFinite(y) ? decomposeOdd(y).exponent : 1;
  if (lowestBit < 0 && x < 0 && isFinite(x))
    return notANumber;
  double magnitude = positivePower(abs(x), y);
  return lowestBit == 0 ? copySign(magnitude, x) : magnitude;
}

} // namespace slow
} // namespace toolc::math
