// The functions of a negative x follow by reflection from those of 1 - x.

#include "runtime/expr/Gamma.h"

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Arithmetic.h"
#include "runtime/expr/Precise.h"

#include <cmath>

namespace toolc::calc {

static Precise apply(Precise::Unary *function, const Precise &x) {
  return x.apply(function, Precise::usualBits);
}

static double ofPositive(Precise::Unary *function, const Value &x) {
  return precisely(
      {&x, 1}, [&](auto ends) { return ends[0].apply(function, resultBits); });
}

static Value nearestPole(const Value &x) {
  return roundNumber(x, Rounding::HalfAway);
}

/// pi times x, less whole half turns.
static Precise angleFromPole(const Value &x) {
  return Precise::of(x - nearestPole(x)) * Precise::pi();
}

double preciseGamma(const Value &x) {
  if (signOf(x) > 0)
    return ofPositive(mpfr_gamma, x);
  auto result =
      static_cast<double>(Precise::pi() / apply(mpfr_sin, angleFromPole(x)) /
                          apply(mpfr_gamma, Precise::of(1 - x)));
  return isTrue(nearestPole(x) % 2) ? -result : result;
}

double preciseLgamma(const Value &x) {
  if (signOf(x) > 0)
    return ofPositive(mpfr_lngamma, x);
  Precise sine = apply(mpfr_abs, apply(mpfr_sin, angleFromPole(x)));
  return static_cast<double>(apply(mpfr_log, Precise::pi() / sine) -
                             apply(mpfr_lngamma, Precise::of(1 - x)));
}

double preciseDigamma(const Value &x) {
  if (signOf(x) > 0)
    return ofPositive(mpfr_digamma, x);
  return static_cast<double>(apply(mpfr_digamma, Precise::of(1 - x)) -
                             Precise::pi() * apply(mpfr_cot, angleFromPole(x)));
}

double preciseBeta(const Value &a, const Value &b) {
  if (toDouble(a) > toDouble(b))
    return preciseBeta(b, a);
  constexpr double underflows = 600;
  if (toDouble(a) > underflows)
    return 0;
  Precise x = Precise::of(a), y = Precise::of(b);
  // For a large b the difference would cancel, and its first term is enough.
  Precise rise = toDouble(b) > 0x1p100
                     ? x * apply(mpfr_log, y)
                     : apply(mpfr_lngamma, x + y) - apply(mpfr_lngamma, y);
  return static_cast<double>(apply(mpfr_exp, apply(mpfr_lngamma, x) - rise));
}

} // namespace toolc::calc
