// Arithmetic on unevaluated sums of two doubles, after Dekker (1971), and the
// rounding test of Ziv (1991).
//
// Error bounds here and in the kernels use u = 2^-53, and hold both with and
// without a fused multiply-add.

#pragma once

#include "runtime/math/fast/Lanes.h"

namespace toolc::math {

#if defined(__FMA__) || defined(__aarch64__)
constexpr bool hasFma = true;
#else
constexpr bool hasFma = false;
#endif

/// The number `hi + lo`.
template <typename V>
struct Pair {
  V hi, lo;
};

/// Returns `a * b + c`, rounded once or twice, whichever is faster.
template <typename V, typename B, typename C>
TOOLC_INLINE V mulAdd(V a, B b, C c) {
  if constexpr (hasFma)
    return __builtin_elementwise_fma(a, V(b), V(c));
  else
    return a * b + c;
}

/// Returns `a + b` exactly, provided that `a` is a multiple of the last place
/// of `b`, as it is when |a| >= |b|.
template <typename V>
TOOLC_INLINE Pair<V> exactSum(V a, V b) {
  V hi = a + b;
  return {hi, b - (hi - a)};
}

/// Splits `x` into halves of 26 bits (Veltkamp). Requires |x| < 2^996.
template <typename V>
TOOLC_INLINE Pair<V> split(V x) {
  V scaled = x * (0x1p27 + 1);
  V hi = scaled - (scaled - x);
  return {hi, x - hi};
}

/// Returns `a * b` exactly, barring overflow and underflow.
template <typename V>
TOOLC_INLINE Pair<V> exactProduct(V a, V b) {
  V hi = a * b;
  if constexpr (hasFma) {
    return {hi, mulAdd(a, b, -hi)};
  } else {
    Pair<V> x = split(a), y = split(b);
    return {hi, x.hi * y.hi - hi + x.hi * y.lo + x.lo * y.hi + x.lo * y.lo};
  }
}

/// Returns `a * b + c` rounded once, provided that the product is zero or
/// cancels `c` to within a factor of two.
template <typename V>
TOOLC_INLINE V cancelProduct(V a, V b, V c) {
  if constexpr (hasFma) {
    return mulAdd(a, b, c);
  } else {
    Pair<V> product = exactProduct(a, b);
    return c + product.hi + product.lo;
  }
}

/// Returns `a * b + c` to a relative error of 4u^2, provided that `c` is zero
/// or within a factor of two of the result.
template <typename V>
TOOLC_INLINE Pair<V> addProduct(V a, V b, V c) {
  if constexpr (hasFma) {
    V hi = mulAdd(a, b, c);
    return {hi, mulAdd(a, b, c - hi)};
  } else {
    Pair<V> product = exactProduct(a, b);
    Pair<V> sum = exactSum(c, product.hi);
    return {sum.hi, sum.lo + product.lo};
  }
}

/// Returns `n / d`, given `inverse` = 1 / d.hi and a `d.lo` of a few last
/// places of `d.hi` at most. The error is below 32u^2 |n / d| + 8u |n.lo / d|.
template <typename V>
TOOLC_INLINE Pair<V> quotient(Pair<V> n, Pair<V> d, V inverse) {
  V hi = n.hi * inverse;
  V remainder = cancelProduct(-hi, d.hi, n.hi) + mulAdd(-hi, d.lo, n.lo);
  return {hi, remainder * inverse};
}

/// Returns c[First] + c[First + 1] x + ..., two terms at a time so that the
/// chain of dependent operations is half as long as Horner's.
template <int First = 0, typename V, int Count>
TOOLC_INLINE V polynomial(V x, const double (&c)[Count]) {
  if constexpr (First + 1 == Count)
    return V(c[First]);
  else if constexpr (First + 2 == Count)
    return mulAdd(x, c[First + 1], c[First]);
  else
    return mulAdd(x * x, polynomial<First + 2>(x, c),
                  mulAdd(x, c[First + 1], c[First]));
}

/// A number known to lie within `error` of `hi + lo`. The bound also covers the
/// rounding of `lo + error` in `tryRounding`.
template <typename V>
struct Estimate {
  V hi, lo, error;
};

/// What a fast path returns: `value` is the correct result in the `safe` lanes,
/// and means nothing in the others.
template <typename V>
struct Attempt {
  V value;
  Mask<V> safe;
};

/// Rounds `x`. That is safe if both ends of its interval round alike, in the
/// lanes whose operands were in the `domain` that the estimate holds for.
template <typename V>
TOOLC_INLINE Attempt<V> tryRounding(Estimate<V> x, Mask<V> domain) {
  V above = x.hi + (x.lo + x.error);
  V below = x.hi + (x.lo - x.error);
  return {above, domain & (above == below)};
}

} // namespace toolc::math
