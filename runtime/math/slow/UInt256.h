// Unsigned 256-bit integers that wrap around. Clang's _BitInt stops at 128 bits
// on some of our targets.

#pragma once

#include "runtime/math/Support.h"

namespace toolc::math {

struct UInt256 {
  static constexpr int wordCount = 4;
  /// The most significant word comes first.
  UInt64 word[wordCount];
};

/// Returns the low word of `a * b + addend + carry`, and leaves the high word
/// in `carry`.
TOOLC_INLINE UInt64 multiplyWords(UInt64 a, UInt64 b, UInt64 addend,
                                  UInt64 &carry) {
#ifdef __wasm__
  // A 128-bit product would be a call into the compiler's support library.
  constexpr UInt64 half = 0xffffffff;
  UInt64 low = (a & half) * (b & half) + (addend & half) + (carry & half);
  // Volatile, or the optimiser sees the 128-bit product again.
  volatile UInt64 cross = (a >> 32) * (b & half) + (low >> 32) + (addend >> 32);
  UInt64 middle = (a & half) * (b >> 32) + (cross & half) + (carry >> 32);
  carry = (a >> 32) * (b >> 32) + (cross >> 32) + (middle >> 32);
  return middle << 32 | (low & half);
#else
  __uint128_t sum = static_cast<__uint128_t>(a) * b + addend + carry;
  carry = static_cast<UInt64>(sum >> 64);
  return static_cast<UInt64>(sum);
#endif
}

TOOLC_INLINE UInt256 operator+(UInt256 a, const UInt256 &b) {
  unsigned long long carry = 0;
  for (int i = UInt256::wordCount - 1; i >= 0; --i)
    a.word[i] = __builtin_addcll(a.word[i], b.word[i], carry, &carry);
  return a;
}

TOOLC_INLINE UInt256 operator-(UInt256 a, const UInt256 &b) {
  unsigned long long borrow = 0;
  for (int i = UInt256::wordCount - 1; i >= 0; --i)
    a.word[i] = __builtin_subcll(a.word[i], b.word[i], borrow, &borrow);
  return a;
}

/// Returns the upper half of the 512-bit product.
TOOLC_INLINE UInt256 multiplyHigh(const UInt256 &a, const UInt256 &b) {
  UInt256 sum = {};
  for (int i = UInt256::wordCount - 1; i >= 0; --i) {
    // Add one row of the long multiplication and drop the lowest word.
    UInt64 carry = 0;
    multiplyWords(a.word[i], b.word[3], sum.word[3], carry);
    for (int j = 2; j >= 0; --j)
      sum.word[j + 1] = multiplyWords(a.word[i], b.word[j], sum.word[j], carry);
    sum.word[0] = carry;
  }
  return sum;
}

/// Returns the 64 bits of `high:low` that follow its first `skip` < 64 bits.
TOOLC_INLINE UInt64 joinWords(UInt64 high, UInt64 low, int skip) {
  return high << skip | low >> 1 >> (63 - skip);
}

/// Returns 256 bits of `words`, starting `offset` bits from the top. Bits
/// beyond either end are zero, so this shifts left, or right if `offset` is
/// negative.
template <int Count>
TOOLC_INLINE UInt256 bitsAt(const UInt64 (&words)[Count], int offset) {
  auto wordAt = [&](int i) { return i >= 0 && i < Count ? words[i] : 0; };
  int first = offset >> 6;
  UInt256 result;
  for (int i = 0; i < UInt256::wordCount; ++i)
    result.word[i] =
        joinWords(wordAt(first + i), wordAt(first + i + 1), offset & 63);
  return result;
}

template <int Count>
TOOLC_INLINE int countLeadingZeros(const UInt64 (&words)[Count]) {
  for (int i = 0; i < Count; ++i)
    if (words[i] != 0)
      return 64 * i + __builtin_clzll(words[i]);
  return 64 * Count;
}

} // namespace toolc::math
