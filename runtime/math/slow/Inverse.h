// atan, atan2, asin and acos for any operands: special cases, then a 256-bit
// series.

#pragma once

#include "runtime/math/tables/Wide.h"

namespace toolc::math {

/// Returns atan(n / d) for 0 <= n <= d and d > 0, as atan(c) + atan(q), where c
/// is the nearest multiple of 1 / 8 and q = (n - c d) / (d + c n).
TOOLC_OUTLINE Wide wideAtan(const Wide &n, const Wide &d) {
  double ratio = narrow(scale(n, -d.exponent)) / narrow(scale(d, -d.exponent));
  int eighths = static_cast<int>(16 * ratio + 1) / 2;
  Wide c = scale(widen(eighths), -3);
  Wide q = (n - c * d) / (d + c * n);
  return wideAtanTable[eighths] + q * sumSeries(-(q * q), wideAtanSeries);
}

/// Returns the angle of the point (x, |y|), which is not the origin, to a
/// relative error of 2^-246.
TOOLC_OUTLINE Wide wideAngle(Wide y, Wide x) {
  bool mirrored = x.negative;
  x.negative = y.negative = false;
  Wide angle = (x - y).negative ? wideHalfPi - wideAtan(x, y) : wideAtan(y, x);
  return mirrored ? scale(wideHalfPi, 1) - angle : angle;
}

/// Returns sqrt(1 - x^2) for |x| <= 1.
TOOLC_INLINE Wide wideOtherLeg(double x) {
  return wideSquareRoot(wideOne - widen(x) * widen(x));
}

namespace slow {

TOOLC_OUTLINE double atan2(double y, double x) {
  if (isNan(x) || isNan(y))
    return notANumber;
  if (y == 0)
    return copySign(hasSignBit(x) ? 2 * narrow(wideHalfPi) : 0, y);
  if (!isFinite(x) || !isFinite(y)) {
    // Beside an infinity, a finite coordinate is as good as zero.
    x = copySign(isFinite(x) ? 0.0 : 1.0, x);
    y = copySign(isFinite(y) ? 0.0 : 1.0, y);
  }
  Wide angle = wideAngle(widen(y), widen(x));
  // A tiny angle is y / x less something too small for 256 bits. That decides
  // the rounding when y / x lies halfway between two subnormals, so take away a
  // stand-in. Any other quotient is at least 2^-108 of itself from halfway.
  if (angle.exponent < -1000)
    angle = angle - scale(angle, -200);
  return copySign(narrow(angle), y);
}

TOOLC_OUTLINE double atan(double x) { return atan2(x, 1); }

TOOLC_OUTLINE double asin(double x) {
  if (isNan(x) || abs(x) > 1)
    return notANumber;
  return copySign(narrow(wideAngle(widen(x), wideOtherLeg(x))), x);
}

TOOLC_OUTLINE double acos(double x) {
  if (isNan(x) || abs(x) > 1)
    return notANumber;
  return narrow(wideAngle(wideOtherLeg(x), widen(x)));
}

} // namespace slow
} // namespace toolc::math
