// Times each elementary function beside glibc's and SLEEF's, over engineering
// ranges. Prints the seconds a value: scalar ours and glibc's, then vector ours
// and SLEEF's.

#include "runtime/math/Math.h"
#include "runtime/support/CpuLevel.h"
#include "test/bench/drivers/Timing.h"

#include <cstdio>
#include <cstring>
#include <random>
#include <sleef.h>
#include <string>

#if defined(__AVX512F__)
#define SLEEF(name) Sleef_##name##d8_u10
using Register = __m512d;
#elif defined(__AVX__)
#define SLEEF(name) Sleef_##name##d4_u10
using Register = __m256d;
#else
#define SLEEF(name) Sleef_##name##d2_u10
using Register = __m128d;
#endif

constexpr size_t size = 1024;
alignas(64) static double xs[size], ys[size], results[4][size];

template <typename Function, typename Value>
static Value call(Function *function, Value x, Value y) {
  if constexpr (std::is_invocable_v<Function, Value>)
    return function(x);
  else
    return function(x, y);
}

template <typename Value, typename Function>
[[gnu::noinline]] static void fill(Function *function, double *out) {
  for (size_t i = 0; i < size; i += sizeof(Value) / 8)
    *reinterpret_cast<Value *>(out + i) =
        call(function, *reinterpret_cast<Value *>(xs + i),
             *reinterpret_cast<Value *>(ys + i));
}

template <typename Scalar, typename Vector>
static bool measure(const std::string &name, Scalar *glibc, Vector *sleef,
                    double low, double high) {
  std::mt19937_64 random(1);
  for (size_t i = 0; i < size; ++i) {
    xs[i] = std::uniform_real_distribution(low, high)(random);
    ys[i] = std::uniform_real_distribution(0.1, 5.0)(random);
  }
  auto find = [&](const char *suffix) {
    return toolc::math::findHostFunction("toolc_" + name + suffix,
                                         toolc::cpuLevel());
  };
  auto *scalar = reinterpret_cast<Scalar *>(find(""));
  auto *lanes =
      reinterpret_cast<void (*)(double *, double *, double *)>(find("_x16"));
  auto times = race(
      50, [&] { fill<double>(scalar, results[0]); },
      [&] { fill<double>(glibc, results[1]); },
      [&] {
        for (size_t i = 0; i < size; i += 16)
          lanes(results[2] + i, xs + i, ys + i);
      },
      [&] { fill<Register>(sleef, results[3]); });
  std::printf("%s", name.c_str());
  for (double time : times)
    std::printf(" %g", time / size);
  std::printf("\n");
  for (const double *other : results)
    for (size_t i = 0; i < size; ++i)
      if (!(std::abs(other[i] / results[0][i] - 1) < 1e-15))
        return false;
  return true;
}

int main() {
  using Unary = double(double);
  using Binary = double(double, double);
#define MEASURE(name, Type, low, high)                                         \
  measure<Type>(#name, name, SLEEF(name), low, high)
  return !(MEASURE(pow, Binary, 0.01, 1000) && MEASURE(exp, Unary, -20, 20) &&
           MEASURE(log, Unary, 0.01, 1000) &&
           MEASURE(log10, Unary, 0.01, 1000) && MEASURE(sin, Unary, -7, 7) &&
           MEASURE(cos, Unary, -7, 7) && MEASURE(tan, Unary, -7, 7) &&
           MEASURE(asin, Unary, -1, 1) && MEASURE(acos, Unary, -1, 1) &&
           MEASURE(atan, Unary, -10, 10) && MEASURE(atan2, Binary, -10, 10));
}
