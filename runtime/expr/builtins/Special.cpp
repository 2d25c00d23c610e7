#include "runtime/expr/builtins/Families.h"

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/digamma.hpp>

namespace toolc::calc {

/// Poles are refused here, and overflow gives an infinity as it does elsewhere.
namespace policies = boost::math::policies;
using Quiet =
    policies::policy<policies::domain_error<policies::ignore_error>,
                     policies::pole_error<policies::ignore_error>,
                     policies::overflow_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>,
                     policies::rounding_error<policies::ignore_error>>;

static double offPoles(const Call &call) {
  Value x = call.number(0);
  call.require(signOf(x) > 0 || !isWhole(x),
               "a number other than 0, -1, -2 and so on", x);
  return toDouble(x);
}

static Value gamma(const Call &call) {
  double x = offPoles(call);
  return isWhole(call.number(0)) ? factorialOf(Value::real(x - 1))
                                 : Value::real(std::tgamma(x));
}

static Value lgamma(const Call &call) {
  int sign = 0;
  return Value::real(lgamma_r(offPoles(call), &sign));
}

static Value beta(const Call &call) {
  for (size_t i : {0, 1})
    call.require(!(call.real(i) <= 0), "numbers above 0", call[i]);
  if (!std::isfinite(call.real(0) + call.real(1)))
    return Value::real(0 / (call.real(0) + call.real(1)));
  return Value::real(boost::math::beta(call.real(0), call.real(1), Quiet()));
}

static Value digamma(const Call &call) {
  double x = offPoles(call);
  return Value::real(std::isfinite(x) ? boost::math::digamma(x, Quiet())
                                      : std::sqrt(x));
}

Rows specialRows() {
  constexpr Builtin::Traits real = each(Gives::Double);
  static constexpr Builtin rows[] = {
      {"gamma", "x", "The gamma function.", gamma, real},
      {"lgamma", "x", "The natural logarithm of the size of gamma(x).", lgamma,
       real},
      {"digamma", "x", "The derivative of `lgamma`.", digamma, real},
      {"beta", "a, b", "gamma(a) gamma(b) / gamma(a + b).", beta, real},
      {"erf", "x", "The error function.", onDouble<std::erf>, real},
      {"erfc", "x", "1 - erf(x), accurate for a large x.", onDouble<std::erfc>,
       real},
  };
  return rows;
}

} // namespace toolc::calc
