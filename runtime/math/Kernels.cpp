// The entry points: each tries its function's fast path, and hands the lanes
// that are not safe to the slow path.
//
// This file is compiled once for each instruction set. The native builds, which
// share a library, define TOOLC_MATH_SUFFIX to tell their symbols apart.

#include "runtime/math/Symbols.h"
#include "runtime/math/fast/Exponential.h"
#include "runtime/math/fast/Inverse.h"
#include "runtime/math/fast/Rounding.h"
#include "runtime/math/fast/Trigonometric.h"
#include "runtime/math/slow/Exponential.h"
#include "runtime/math/slow/Inverse.h"
#include "runtime/math/slow/Rounding.h"
#include "runtime/math/slow/Trigonometric.h"

using namespace toolc::math;

/// The most lanes worked on at once: two registers, so that the CPU has two
/// chains of operations to overlap. More would spill.
#if defined(__AVX512F__)
constexpr int widestStep = 16;
#elif defined(__AVX2__)
constexpr int widestStep = 8;
#else
constexpr int widestStep = 4;
#endif

template <typename V>
TOOLC_INLINE V load(const double *from) {
  V lanes;
  __builtin_memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

template <typename V>
TOOLC_INLINE void store(double *to, V lanes) {
  __builtin_memcpy(to, &lanes, sizeof lanes);
}

/// Computes with `slow` the lanes of `out` that hold NaN.
template <typename... Double>
TOOLC_OUTLINE void redoLanes(double (*slow)(Double...), int lanes, double *out,
                             const Double *...operands) {
  for (int lane = 0; lane < lanes; ++lane)
    if (isNan(out[lane]))
      out[lane] = slow(operands[lane]...);
}

template <auto Fast, auto Slow, typename... Double>
TOOLC_INLINE double computeScalar(Double... operands) {
  auto [value, safe] = Fast(Doubles<1>(operands)...);
  if (allOf(safe)) [[likely]]
    return value[0];
  return Slow(operands...);
}

template <int Lanes, auto Fast, auto Slow, typename... Double>
TOOLC_INLINE void computeStep(double *out, const Double *...operands) {
  using V = Doubles<Lanes>;
  auto [value, safe] = Fast(load<V>(operands)...);
  if (!allOf(safe)) [[unlikely]] {
    // `out` may be an operand, so it is written last.
    double lanes[Lanes];
    store(lanes, safe ? value : V(notANumber));
    redoLanes(Slow, Lanes, lanes, operands...);
    value = load<V>(lanes);
  }
  store(out, value);
}

template <int Lanes, auto Fast, auto Slow, typename... Double>
TOOLC_INLINE void computeLanes(double *out, const Double *...operands) {
  constexpr int step = Lanes < widestStep ? Lanes : widestStep;
#pragma clang loop unroll(disable)
  for (int first = 0; first < Lanes; first += step)
    computeStep<step, Fast, Slow>(out + first, (operands + first)...);
}

#ifndef TOOLC_MATH_SUFFIX
#define TOOLC_MATH_SUFFIX
#endif
#define PASTE(name, suffix) name##suffix
#define WITH_SUFFIX(name, suffix) PASTE(name, suffix)
#define SYMBOL(name) WITH_SUFFIX(toolc_##name, TOOLC_MATH_SUFFIX)

#define DEFINE_VECTOR(name, arity, lanes)                                      \
  extern "C" void SYMBOL(name##_x##lanes)(TOOLC_MATH_ARRAYS_##arity) {         \
    constexpr int step = (lanes) < widestStep ? (lanes) : widestStep;          \
    computeLanes<lanes, fast::name<Doubles<step>>, slow::name>(                \
        out, TOOLC_MATH_OPERANDS_##arity);                                     \
  }

#define TOOLC_MATH_FUNCTION(name, arity)                                       \
  extern "C" double SYMBOL(name)(TOOLC_MATH_SCALARS_##arity) {                 \
    return computeScalar<fast::name<Doubles<1>>, slow::name>(                  \
        TOOLC_MATH_OPERANDS_##arity);                                          \
  }                                                                            \
  TOOLC_MATH_FOR_EACH_WIDTH(DEFINE_VECTOR, name, arity)
#include "runtime/math/Functions.def"
