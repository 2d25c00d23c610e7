// Doubles as integers times powers of two, and back.

#pragma once

#include "runtime/math/Support.h"

namespace toolc::math {

/// The number mantissa * 2^exponent.
struct Binary {
  UInt64 mantissa;
  int exponent;
};

/// Returns the magnitude of the finite `x`, in units of its last place.
TOOLC_INLINE Binary decompose(double x) {
  constexpr UInt64 leadingOne = UInt64{1} << fractionBits;
  UInt64 fraction = toBits(x) & (leadingOne - 1);
  int field = static_cast<int>(toBits(abs(x)) >> fractionBits);
  if (field == 0)
    return {fraction, leastExponent};
  return {fraction | leadingOne, leastExponent + field - 1};
}

/// Returns the double nearest `x`, ties to even. If `inexact`, the number meant
/// is above `x` by less than one unit of its mantissa, which has over 53 bits.
TOOLC_OUTLINE double nearestDouble(Binary x, bool inexact = false) {
  if (x.mantissa == 0)
    return 0;
  int zeros = __builtin_clzll(x.mantissa);
  UInt64 mantissa = x.mantissa << zeros;
  int exponent = x.exponent - zeros;
  if (exponent + 63 > exponentBias)
    return infinity;

  int dropped = 63 - fractionBits;
  if (exponent + dropped < leastExponent)
    dropped = leastExponent - exponent;
  if (dropped > 64)
    return 0;
  UInt64 kept = mantissa >> (dropped - 1) >> 1;
  UInt64 rest = mantissa << (64 - dropped);
  bool up = rest > signBit || (rest == signBit && (inexact || kept % 2 == 1));
  // The leading one of `kept`, and any carry, add to the exponent field.
  auto field = static_cast<UInt64>(exponent + dropped - leastExponent);
  return fromBits((field << fractionBits) + kept + (up ? 1 : 0));
}

} // namespace toolc::math
