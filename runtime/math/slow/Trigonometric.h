// sin, cos and tan for any operand: special cases, then 256-bit series.

#pragma once

#include "runtime/math/tables/Wide.h"

namespace toolc::math {

/// The angle quarters * pi / 2 + r, modulo a turn, with |r| <= pi / 4.
struct WideAngle {
  Wide r;
  unsigned quarters;
};

/// Reduces the finite `x` >= 0 by the method of Payne and Hanek (1983).
///
/// In x * 2 / pi, the early bits of 2 / pi only add whole turns, so a window of
/// 384 bits is enough. That leaves 329 good bits after the point, of which at
/// most 62 are leading zeros for any double.
TOOLC_OUTLINE WideAngle reduceWideAngle(double x) {
  if (x < 0.75)
    return {widen(x), 0};
  auto [mantissa, exponent] = decompose(x);

  // The table's first word is the whole part of 2 / pi. Start at the bit that
  // is worth two quarters for each unit of the mantissa.
  int offset = 62 + exponent;
  const UInt64 *window = twoOverPiBits + offset / 64;
  constexpr int wordCount = 6;
  UInt64 turns[wordCount];
  UInt64 carry = 0;
  for (int i = wordCount - 1; i >= 0; --i)
    turns[i] = multiplyWords(joinWords(window[i], window[i + 1], offset % 64),
                             mantissa, 0, carry);

  // The top two bits count quarters. From half a quarter on, go to the next one
  // and come back.
  bool comesBack = (turns[0] >> 61) % 2 == 1;
  unsigned quarters =
      static_cast<unsigned>(turns[0] >> 62) + (comesBack ? 1 : 0);
  for (UInt64 &word : turns)
    word = comesBack ? ~word : word;
  turns[0] &= ~UInt64{0} >> 2;
  return {normalize(turns, 2, comesBack) * wideHalfPi, quarters};
}

/// Returns the sine of `angle` plus `quarters` right angles, to a relative
/// error of 2^-249.
TOOLC_OUTLINE Wide wideSin(const WideAngle &angle, unsigned quarters = 0) {
  quarters += angle.quarters;
  Wide z = -(angle.r * angle.r);
  Wide sin = quarters % 2 == 0 ? angle.r * sumSeries(z, wideSinSeries)
                               : sumSeries(z, wideCosSeries);
  return quarters % 4 < 2 ? sin : -sin;
}

TOOLC_INLINE Wide wideCos(const WideAngle &angle) { return wideSin(angle, 1); }

TOOLC_INLINE Wide wideTan(const WideAngle &angle) {
  return wideSin(angle) / wideCos(angle);
}

namespace slow {

TOOLC_OUTLINE double sin(double x) {
  if (!isFinite(x))
    return notANumber;
  return copySign(1.0, x) * narrow(wideSin(reduceWideAngle(abs(x))));
}

TOOLC_OUTLINE double cos(double x) {
  return isFinite(x) ? narrow(wideCos(reduceWideAngle(abs(x)))) : notANumber;
}

TOOLC_OUTLINE double tan(double x) {
  if (!isFinite(x))
    return notANumber;
  return copySign(1.0, x) * narrow(wideTan(reduceWideAngle(abs(x))));
}

} // namespace slow
} // namespace toolc::math
