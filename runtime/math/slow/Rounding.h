// floor, ceil, fmod and the decimal round for any operands, in exact integer
// arithmetic.

#pragma once

#include "runtime/math/fast/Rounding.h"
#include "runtime/math/slow/Binary.h"

namespace toolc::math {

/// A natural number with room for a mantissa times 5^330, least significant
/// digit first.
struct Natural {
  UInt32 digit[32];
  int size;
};

TOOLC_INLINE void multiply(Natural &n, UInt32 factor) {
  UInt64 carry = 0;
  for (int i = 0; i < n.size; ++i) {
    carry += UInt64{n.digit[i]} * factor;
    n.digit[i] = static_cast<UInt32>(carry);
    carry >>= 32;
  }
  if (carry != 0)
    n.digit[n.size++] = static_cast<UInt32>(carry);
}

/// Rounds down, and returns whether that lost anything.
TOOLC_INLINE bool divide(Natural &n, UInt32 divisor) {
  UInt64 remainder = 0;
  for (int i = n.size - 1; i >= 0; --i) {
    UInt64 part = remainder << 32 | n.digit[i];
    n.digit[i] = static_cast<UInt32>(part / divisor);
    remainder = part % divisor;
  }
  if (n.size > 2 && n.digit[n.size - 1] == 0)
    --n.size;
  return remainder != 0;
}

/// Takes as many factors `base` from `count` as fit one digit, and returns
/// their product.
TOOLC_INLINE UInt32 takeFactors(UInt32 base, int &count) {
  UInt32 product = 1;
  for (; count > 0 && product <= ~UInt32{0} / base; --count)
    product *= base;
  return product;
}

/// The whole part of a number, and whether it has a fraction too.
struct WholePart {
  UInt64 value;
  bool inexact;
};

/// Returns the whole part of x * 10^tens, which must fit 64 bits.
TOOLC_OUTLINE WholePart scaleByTens(Binary x, int tens) {
  Natural n;
  n.digit[0] = static_cast<UInt32>(x.mantissa);
  n.digit[1] = static_cast<UInt32>(x.mantissa >> 32);
  n.size = 2;
  int twos = x.exponent + tens;
  for (int count = tens; count > 0;)
    multiply(n, takeFactors(5, count));
  for (int count = twos; count > 0;)
    multiply(n, takeFactors(2, count));
  bool inexact = false;
  for (int count = -tens; count > 0;)
    inexact |= divide(n, takeFactors(5, count));
  for (int count = -twos; count > 0;)
    inexact |= divide(n, takeFactors(2, count));
  return {UInt64{n.digit[1]} << 32 | n.digit[0], inexact};
}

/// Returns an n with 2^(n - 1.01) < x * 10^tens < 2^(n + 1.01), for x > 0 and
/// |tens| <= 400.
TOOLC_INLINE int roughLog2(Binary x, int tens) {
  constexpr int log2TenIn16Bits = 217706;
  return 64 - __builtin_clzll(x.mantissa) + x.exponent +
         (tens * log2TenIn16Bits >> 16);
}

/// Returns the double nearest digits * 10^tens.
TOOLC_INLINE double readDecimal(UInt64 digits, int tens) {
  if (digits == 0)
    return 0;
  int shift = 60 - roughLog2({digits, 0}, tens);
  WholePart scaled = scaleByTens({digits, shift}, tens);
  return nearestDouble({scaled.value, -shift}, scaled.inexact);
}

/// Rounds the shortest decimal of the finite `x` > 0, without finding its
/// digits.
TOOLC_INLINE double roundDecimal(double x, int places) {
  Binary binary = decompose(x);
  int magnitude = roughLog2(binary, places);
  if (magnitude < -3)
    return 0;
  // The last place of x spans more than a whole decimal place.
  if (magnitude > 56)
    return x;

  // Work in twentieths of the last decimal place. The numbers that read back as
  // x reach halfway to its neighbours, inclusive if its mantissa is even, and
  // the neighbour below a power of two is nearer.
  auto twentieths = [&](int quarterPlaces) {
    UInt64 quarters = 4 * binary.mantissa + static_cast<UInt64>(quarterPlaces);
    return scaleByTens({quarters, binary.exponent - 1}, places + 1);
  };
  bool inclusive = binary.mantissa % 2 == 0;
  bool lopsided =
      binary.mantissa == UInt64{1} << fractionBits && x > leastNormal;
  WholePart lower = twentieths(lopsided ? -1 : -2), upper = twentieths(2);
  UInt64 first = lower.value + (lower.inexact || !inclusive ? 1 : 0);
  UInt64 last = upper.value - (upper.inexact || inclusive ? 0 : 1);
  UInt64 middle = twentieths(0).value;

  // If a decimal with no more places reads back as x, the shortest is one too.
  UInt64 whole = middle / 20;
  if (first <= 20 * whole || last >= 20 * whole + 20)
    return x;

  // From below the halfway point, the shortest decimal reaches it only if it
  // reads back as x, and the decimal that ends in 4 is farther or does not.
  UInt64 halfway = 20 * whole + 10;
  bool up = middle >= halfway ||
            (last >= halfway && (middle == halfway - 1 || first > halfway - 2));
  return readDecimal(whole + (up ? 1 : 0), -places);
}

namespace slow {

TOOLC_OUTLINE double floor(double x) {
  return isNan(x) ? notANumber : roundDown(Doubles<1>(x))[0];
}

TOOLC_OUTLINE double ceil(double x) {
  return isNan(x) ? notANumber : -floor(-x);
}

TOOLC_OUTLINE double fmod(double x, double y) {
  if (!isFinite(x) || isNan(y) || y == 0)
    return notANumber;
  if (abs(x) < abs(y))
    return x;
  // Long division, bringing down as many bits as a word has to spare.
  constexpr int spareBits = 63 - fractionBits;
  Binary dividend = decompose(x), divisor = decompose(y);
  UInt64 remainder = dividend.mantissa % divisor.mantissa;
  for (int left = dividend.exponent - divisor.exponent; left > 0;
       left -= spareBits)
    remainder =
        (remainder << (left < spareBits ? left : spareBits)) % divisor.mantissa;
  return copySign(nearestDouble({remainder, divisor.exponent}), x);
}

TOOLC_OUTLINE double round(double x, double places) {
  if (isNan(x) || floor(places) != places)
    return notANumber;
  if (x == 0 || !isFinite(x))
    return x;
  // No double has a digit this far from the point, on either side.
  constexpr double farthest = 400;
  if (abs(places) > farthest)
    places = copySign(farthest, places);
  return copySign(roundDecimal(abs(x), static_cast<int>(places)), x);
}

} // namespace slow
} // namespace toolc::math
