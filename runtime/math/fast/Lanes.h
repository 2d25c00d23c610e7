// Vectors of doubles. Every fast path is a template over such a vector `V`; the
// scalar functions are the instances with one lane.

#pragma once

#include "runtime/math/Support.h"

namespace toolc::math {

template <int N>
using Doubles [[clang::ext_vector_type(N)]] = double;

template <typename V>
constexpr int laneCount = sizeof(V) / sizeof(double);

/// The bits of each lane of `V`.
template <typename V>
using Bits [[clang::ext_vector_type(laneCount<V>)]] = UInt64;

/// The result of comparing two `V`s: each lane is all ones or zero.
template <typename V>
using Mask = decltype(V{} < V{});

template <typename V>
TOOLC_INLINE Bits<V> bitsOf(V x) {
  return __builtin_bit_cast(Bits<V>, x);
}

template <typename B>
TOOLC_INLINE Doubles<laneCount<B>> withBits(B bits) {
  return __builtin_bit_cast(Doubles<laneCount<B>>, bits);
}

template <typename M>
TOOLC_INLINE bool allOf(M mask) {
  return __builtin_reduce_and(mask) != 0;
}

/// Negates the lanes of `x` in which the top bit of `sign` is set.
template <typename V>
TOOLC_INLINE V flipSign(V x, Bits<V> sign) {
  return withBits(bitsOf(x) ^ (sign & signBit));
}

/// Adding this to a number below 2^51 in magnitude rounds it to an integer, and
/// leaves that integer in the low bits of the sum, in two's complement. Unlike
/// a conversion, it works on vectors everywhere and is defined for any operand.
constexpr double integerShift = 0x1.8p52;

/// A row of a table, aligned so that it lies in one cache line.
template <int Columns>
struct alignas(Columns * sizeof(double)) Row {
  double column[Columns];
};

/// Two adjacent columns of a table, with one row in each lane.
template <typename V>
struct ColumnPair {
  V first, second;
};

/// Returns columns `column` and `column + 1` of the rows `index` of `table`.
///
/// Each lane loads both columns at once and two shuffles sort them out, which
/// is several times faster than the gather instructions of current x86 CPUs.
template <int Columns, typename B>
TOOLC_INLINE auto lookUp(const Row<Columns> *table, B index, int column = 0) {
  constexpr int lanes = laneCount<B>;
  using V = Doubles<lanes>;
  if constexpr (lanes == 1) {
    const double *row = table[index[0]].column + column;
    return ColumnPair<V>{V(row[0]), V(row[1])};
  } else {
    V even, odd;
#pragma clang loop unroll(full)
    for (int lane = 0; lane < lanes; ++lane) {
      Doubles<2> pair;
      __builtin_memcpy(&pair, table[index[lane]].column + column, sizeof pair);
      V &half = lane % 2 ? odd : even;
      half[lane & ~1] = pair[0];
      half[lane | 1] = pair[1];
    }
    ColumnPair<V> result;
#pragma clang loop unroll(full)
    for (int lane = 0; lane < lanes; ++lane) {
      V half = lane % 2 ? odd : even;
      result.first[lane] = half[lane & ~1];
      result.second[lane] = half[lane | 1];
    }
    return result;
  }
}

} // namespace toolc::math
