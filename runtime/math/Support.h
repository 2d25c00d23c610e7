// What every part of the elementary functions builds on.
//
// The parts are headers of static functions that Kernels.cpp gathers into one
// translation unit. That unit is compiled for several instruction sets and
// linked into one program, so nothing in it but the entry points may have
// external linkage: the linker could otherwise hand AVX-512 code to a caller
// that runs on any CPU. No header of the C or C++ library is used, because the
// cross targets have none.

#pragma once

// The error-free transformations depend on every rounding happening as written.
#pragma clang fp contract(off)

#define TOOLC_INLINE [[gnu::always_inline]] static inline
#define TOOLC_OUTLINE [[gnu::noinline, maybe_unused]] static

namespace toolc::math {

using UInt32 = __UINT32_TYPE__;
using UInt64 = __UINT64_TYPE__;

constexpr UInt64 signBit = UInt64{1} << 63;
constexpr int fractionBits = 52;
constexpr int exponentBias = 1023;

/// The exponent of the smallest subnormal.
constexpr int leastExponent = -1074;

constexpr double infinity = __builtin_inf();
constexpr double leastNormal = 0x1p-1022;

/// The one NaN that we return. Hardware differs in the NaNs that it makes and
/// propagates, so no result is left to it.
constexpr double notANumber = __builtin_bit_cast(double, UInt64{0x7ff8} << 48);

TOOLC_INLINE constexpr UInt64 toBits(double x) {
  return __builtin_bit_cast(UInt64, x);
}

TOOLC_INLINE constexpr double fromBits(UInt64 bits) {
  return __builtin_bit_cast(double, bits);
}

TOOLC_INLINE bool isNan(double x) { return __builtin_isnan(x); }
TOOLC_INLINE bool isFinite(double x) { return __builtin_isfinite(x); }
TOOLC_INLINE bool hasSignBit(double x) { return toBits(x) >= signBit; }

/// These three take a double or a vector of them.
template <typename V>
TOOLC_INLINE V abs(V x) {
  return __builtin_elementwise_abs(x);
}

template <typename V>
TOOLC_INLINE V copySign(V magnitude, V sign) {
  return __builtin_elementwise_copysign(magnitude, sign);
}

template <typename V>
TOOLC_INLINE V squareRoot(V x) {
  return __builtin_elementwise_sqrt(x);
}

} // namespace toolc::math
