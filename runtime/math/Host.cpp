#include "runtime/math/Math.h"

#include <cmath>

static double roundPlaces(double x, double places) {
  double scale = std::pow(10.0, places);
  return std::round(x * scale) / scale;
}

#define UNARY(name)                                                            \
  double toolc_##name(double x) { return std::name(x); }
#define BINARY(name)                                                           \
  double toolc_##name(double x, double y) { return std::name(x, y); }
BINARY(pow)
BINARY(atan2) BINARY(fmod) UNARY(exp) UNARY(log) UNARY(log10) UNARY(sin)
    UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan) UNARY(floor)
        UNARY(ceil) double toolc_round(double x, double places) {
  return roundPlaces(x, places);
}

template <int N, double (*F)(double)>
static void lanes1(double *out, const double *x) {
  for (int i = 0; i < N; ++i)
    out[i] = F(x[i]);
}
template <int N, double (*F)(double, double)>
static void lanes2(double *out, const double *x, const double *y) {
  for (int i = 0; i < N; ++i)
    out[i] = F(x[i], y[i]);
}

void *toolc::math::findHostFunction(std::string_view name) {
#define LANES(f, arity, n)                                                     \
  if (name == "toolc_" #f "_x" #n)                                             \
    return reinterpret_cast<void *>(&lanes##arity<n, toolc_##f>);
#define TOOLC_MATH_FUNCTION(f, arity)                                          \
  if (name == "toolc_" #f)                                                     \
    return reinterpret_cast<void *>(&toolc_##f);                               \
  LANES(f, arity, 2) LANES(f, arity, 4) LANES(f, arity, 8) LANES(f, arity, 16)
#include "runtime/math/Functions.def"
  return nullptr;
}
