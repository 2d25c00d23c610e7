#include "runtime/expr/Gamma.h"
#include "runtime/expr/builtins/RealFunctions.h"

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

static Value offPoles(const Call &call) {
  Value x = call.number(0);
  call.require(signOf(x) > 0 || !isWhole(x),
               "a number other than 0, -1, -2 and so on", x);
  return x;
}

template <double (*Quick)(double), double (*Careful)(const Value &)>
static Value withPoles(const Call &call) {
  Value x = offPoles(call);
  double quick = Quick(toDouble(x));
  return Value::real(
      isSettled(x, quick, Quick) ? quick : keepIfRight(quick, Careful(x)));
}

static Value gamma(const Call &call) {
  Value x = offPoles(call);
  return isWhole(x) ? factorialOf(Value::real(toDouble(x) - 1))
                    : withPoles<std::tgamma, preciseGamma>(call);
}

static double lgamma(double x) {
  int sign = 0;
  return lgamma_r(x, &sign);
}

static double digamma(double x) {
  return std::isfinite(x) ? boost::math::digamma(x, Quiet()) : std::sqrt(x);
}

static Value beta(const Call &call) {
  for (size_t i : {0, 1})
    call.require(!(compare(call.number(i), 0) <= 0), "numbers above 0",
                 call[i]);
  Value a = call.number(0), b = call.number(1);
  double x = toDouble(a), y = toDouble(b);
  double quick =
      std::isfinite(x + y) ? boost::math::beta(x, y, Quiet()) : 0 / (x + y);
  // Up to here, no error is magnified by more than about a + b.
  bool isSafe = x + y <= harmlessMagnification / 4 && std::isnormal(x) &&
                std::isnormal(y);
  if (isSafe || !isFinite(a) || !isFinite(b) ||
      (!needsRounding(a) && !needsRounding(b)))
    return Value::real(quick);
  return Value::real(keepIfRight(quick, preciseBeta(a, b)));
}

Rows specialRows() {
  constexpr Builtin::Traits real = each(Gives::Double);
  static constexpr Builtin rows[] = {
      {"gamma", "x", "The gamma function.", gamma, real},
      {"lgamma", "x", "The natural logarithm of the size of gamma(x).",
       withPoles<lgamma, preciseLgamma>, real},
      {"digamma", "x", "The derivative of `lgamma`.",
       withPoles<digamma, preciseDigamma>, real},
      {"beta", "a, b", "gamma(a) gamma(b) / gamma(a + b).", beta, real},
      {"erf", "x", "The error function.", everywhere<std::erf, mpfr_erf>, real},
      {"erfc", "x", "1 - erf(x), accurate for a large x.",
       everywhere<std::erfc, mpfr_erfc>, real},
  };
  return rows;
}

} // namespace toolc::calc
