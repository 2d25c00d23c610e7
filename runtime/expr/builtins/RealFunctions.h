// Functions of one real number that also take an exact one with care.

#pragma once

#include "runtime/expr/Precise.h"
#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

/// One function, on doubles and in MPFR.
struct RealFunction {
  /// Its value for any number in its domain.
  double operator()(const Value &x) const {
    double result = quick(toDouble(x));
    if (isSettled(x, result, quick))
      return result;
    auto formula = [&](auto ends) {
      return ends[0].apply(precise, resultBits);
    };
    return keepIfRight(result, precisely({&x, 1}, formula, period));
  }

  double (*quick)(double);
  Precise::Unary *precise;
  Period period = Period::None;
};

/// A built-in that is defined for every number.
template <double (*Quick)(double), Precise::Unary *Slow>
Value everywhere(const Call &call) {
  return Value::real(RealFunction{Quick, Slow}(call.number(0)));
}

} // namespace toolc::calc
