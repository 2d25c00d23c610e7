// The fast paths of floor, ceil, fmod and the decimal round. They are exact
// wherever they apply.

#pragma once

#include "runtime/math/fast/DoubleDouble.h"
#include "runtime/math/tables/Rounding.h"

namespace toolc::math {

/// Returns the integer nearest `x`, for 0 <= x < 2^52.
template <typename V>
TOOLC_INLINE V nearestInteger(V x) {
  return x + 0x1p52 - 0x1p52;
}

/// Returns floor(x) for any `x` but NaN.
template <typename V>
TOOLC_INLINE V roundDown(V x) {
#if defined(__SSE4_1__) || defined(__aarch64__) || defined(__wasm__)
  return __builtin_elementwise_floor(x);
#else
  V nearest = copySign(nearestInteger(abs(x)), x);
  V below = nearest - (nearest > x ? V(1) : V(0));
  return abs(x) < 0x1p52 ? below : x;
#endif
}

namespace fast {

template <typename V>
TOOLC_INLINE Attempt<V> floor(V x) {
  return {roundDown(x), abs(x) <= infinity};
}

template <typename V>
TOOLC_INLINE Attempt<V> ceil(V x) {
  return {-roundDown(-x), abs(x) <= infinity};
}

/// The rounded quotient is the whole quotient or one more. Either way, what is
/// left is a double.
template <typename V>
TOOLC_INLINE Attempt<V> fmod(V x, V y) {
  V divisor = abs(y);
  V ratio = abs(x) / divisor;
  V left = cancelProduct(-nearestInteger(ratio), divisor, abs(x));
  V remainder = left + (left < 0 ? divisor : V(0));
  return {copySign(remainder, x),
          (ratio < 0x1p51) & (divisor > 0x1p-900) & (divisor < 0x1p900)};
}

/// While |x| 10^places < 2^48, at most one decimal with one more place reads
/// back as x. If that is the halfway point, it is x's shortest decimal; if not,
/// the shortest decimal lies on the same side of it as x. So it is enough to
/// compare x with the double nearest the halfway point, which one division by
/// an exact power of ten gives.
template <typename V>
TOOLC_INLINE Attempt<V> round(V x, V places) {
  Mask<V> inTable = abs(places) <= exactPowersOfTen;
  V shifted = (inTable ? places : V(0)) + integerShift;
  Bits<V> index = bitsOf(shifted) - (toBits(integerShift) - exactPowersOfTen);
  // 10^-places = multiplier / divisor, where one of the two is 1.
  auto [multiplier, divisor] = lookUp(placeTable, index);

  V scaled = abs(x) * divisor / multiplier;
  V whole = roundDown(scaled);
  V halfway = (whole + 0.5) * multiplier / divisor;
  V rounded = whole + (abs(x) >= halfway ? V(1) : V(0));
  return {copySign(rounded * multiplier / divisor, x),
          (shifted - integerShift == places) & (scaled < 0x1p48)};
}

} // namespace fast
} // namespace toolc::math
