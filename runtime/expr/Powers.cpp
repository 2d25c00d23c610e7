// Powers, roots and factorials: the results that can outgrow the limit.

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Gamma.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Precise.h"
#include "runtime/expr/Print.h"
#include "runtime/math/Math.h"

#include <cmath>

namespace toolc::calc {

double logarithmOf(const Value &positive, double (*logarithm)(double)) {
  if (!isBeyondDoubles(positive))
    return logarithm(toDouble(positive));
  auto [mantissa, exponent] = splitExponent(positive);
  return logarithm(mantissa) + static_cast<double>(exponent) * logarithm(2);
}

static Value wholePower(const Value &base, const Value &exponent) {
  if (signOf(exponent) < 0)
    return divideNumbers(1, wholePower(base, negateNumber(exponent)));
  if (signOf(exponent) == 0)
    return 1;
  if (base.is(Tag::Integer) && base.asInteger() >= -1 && base.asInteger() <= 1)
    return signOf(moduloNumbers(exponent, 2)) ? base
                                              : multiplyNumbers(base, base);
  if (base.is(Tag::Integer) && exponent.is(Tag::Integer) &&
      exponent.asInteger() < 64) {
    int64_t result = 1, left = exponent.asInteger();
    while (left > 0 &&
           !__builtin_mul_overflow(result, base.asInteger(), &result))
      --left;
    if (left == 0)
      return Value::integer(result);
  }

  mpq_class value = toFraction(base);
  Value larger = makeExact(
      mpz_class(std::max<mpz_class>(abs(value.get_num()), value.get_den())));
  checkBitCount(logarithmOf(larger, std::log2) * toDouble(exponent));
  for (mpz_ptr part : {value.get_num_mpz_t(), value.get_den_mpz_t()})
    mpz_pow_ui(part, part, exponent.asInteger());
  return makeExact(std::move(value));
}

static std::optional<Value> perfectRoot(const Value &number, int64_t degree) {
  if (!number.isExact())
    return std::nullopt;
  if (number.is(Tag::Integer) && degree == 2) {
    auto root = static_cast<uint64_t>(std::round(std::sqrt(toDouble(number))));
    return root * root == number.borrow().payload
               ? std::optional(Value::integer(root))
               : std::nullopt;
  }
  mpq_class value = toFraction(number);
  for (mpz_ptr part : {value.get_num_mpz_t(), value.get_den_mpz_t()})
    if (!mpz_root(part, part, degree))
      return std::nullopt;
  return makeExact(std::move(value));
}

/// `base` is not negative.
static double quickPower(const Value &base, double exponent) {
  if (!isBeyondDoubles(base) || !std::isfinite(exponent))
    return toolc_pow(toDouble(base), exponent);
  auto [mantissa, twos] = splitExponent(base);
  double scale = static_cast<double>(twos) * exponent,
         whole = std::round(scale);
  double rest = std::fma(static_cast<double>(twos), exponent, -whole) +
                exponent * std::log2(mantissa);
  return std::abs(whole) > 5000
             ? std::exp2(whole)
             : std::ldexp(toolc_pow(2, rest), static_cast<int>(whole));
}

/// `base` is not negative.
static double inexactPower(const Value &base, const Value &exponent) {
  double y = toDouble(exponent), quick = quickPower(base, y);
  // The base's error is magnified by the exponent, and the exponent's by the
  // logarithm of the result.
  constexpr double share = harmlessMagnification / 2, largest = 0x1p184;
  bool isSafe =
      !isBeyondDoubles(base) && !isBeyondDoubles(exponent) &&
      (!needsRounding(base) || std::abs(y) <= share) &&
      (!needsRounding(exponent) || (quick < largest && quick > 1 / largest));
  if (isSafe || isNan(base) || isNan(exponent))
    return quick;
  auto formula = [](auto x) { return x[0].apply(mpfr_pow, x[1], resultBits); };
  return keepIfRight(quick, precisely(std::array{base, exponent}, formula));
}

Value rootOfNumber(const Value &number, int64_t degree) {
  if (degree == 0 || degree == INT64_MIN)
    fail(ErrorKind::Domain, "there is no root of degree ",
         std::to_string(degree));
  if (degree < 0)
    return divideNumbers(1, rootOfNumber(number, -degree));
  if (signOf(number) < 0) {
    if (degree % 2 == 0)
      fail(ErrorKind::Domain, "the negative number ", briefText(number),
           " has no real ",
           degree == 2 ? "square root" : "root of even degree");
    return negateNumber(rootOfNumber(negateNumber(number), degree));
  }
  if (std::optional<Value> exact = perfectRoot(number, degree))
    return *exact;
  if (isBeyondDoubles(number))
    return Value::real(
        inexactPower(number, divideNumbers(1, Value::integer(degree))));

  double x = toDouble(number), n = static_cast<double>(degree);
  if (degree == 2)
    return Value::real(std::sqrt(x));
  // 1 / n is rounded, and a step of Newton's method makes up for it.
  double root = toolc_pow(x, 1 / n),
         step = root * (x / toolc_pow(root, n) - 1) / n;
  return Value::real(std::isfinite(step) ? root + step : root);
}

Value powerOfNumbers(const Value &base, const Value &exponent) {
  if (base.isExact() && exponent.isInteger())
    return wholePower(base, exponent);
  bool isNegative = signOf(base) < 0;
  Value size = isNegative ? negateNumber(base) : base;
  bool isOdd = false;
  if (exponent.is(Tag::Fraction)) {
    const mpq_class &ratio = exponent.as<Fraction>().value;
    bool isReal = !isNegative || mpz_odd_p(ratio.get_den_mpz_t());
    if (isReal && ratio.get_den().fits_slong_p()) {
      if (auto root = perfectRoot(size, ratio.get_den().get_si()))
        return wholePower(isNegative ? negateNumber(*root) : *root,
                          makeExact(ratio.get_num()));
      if (ratio.get_num() == 1)
        return rootOfNumber(base, ratio.get_den().get_si());
    }
    if (isReal)
      isOdd = mpz_odd_p(ratio.get_num_mpz_t());
    else
      fail(ErrorKind::Domain, "a negative number to the power ",
           briefText(exponent), " is not real");
  } else if (isWhole(exponent)) {
    isOdd = signOf(moduloNumbers(exponent, 2)) != 0;
  } else if (isNegative && isFinite(exponent)) {
    fail(ErrorKind::Domain, "a negative number to the power ",
         briefText(exponent), " is not real");
  }
  double result = inexactPower(size, exponent);
  return Value::real(isNegative && isOdd ? -result : result);
}

/// `spacing` is 1 for n! and 2 for n!!.
static Value productDownFrom(const Value &whole, unsigned spacing) {
  constexpr double beyondDoubles = 400;
  if (whole.is(Tag::Double) && whole.asDouble() > beyondDoubles)
    return Value::real(INFINITY);
  double n = toDouble(whole);
  int sign = 0;
  checkBitCount(lgamma_r(n + 1, &sign) / std::log(2) / spacing);
  mpz_class product;
  (spacing == 1 ? mpz_fac_ui : mpz_2fac_ui)(product.get_mpz_t(),
                                            static_cast<unsigned long>(n));
  Value result = makeExact(std::move(product));
  return whole.is(Tag::Double) ? Value::real(toDouble(result)) : result;
}

Value factorialOf(const Value &number) {
  if (signOf(number) < 0 && isWhole(number))
    fail(ErrorKind::Domain, "the negative integer ", briefText(number),
         " has no factorial");
  if (isWhole(number))
    return productDownFrom(number, 1);
  double quick = std::tgamma(toDouble(number) + 1);
  // Up to here, two roundings are harmless.
  constexpr double modest = 30;
  if (number.is(Tag::Double) ||
      (signOf(number) > 0 && toDouble(number) < modest))
    return Value::real(quick);
  return Value::real(keepIfRight(quick, preciseGamma(addNumbers(number, 1))));
}

Value doubleFactorialOf(const Value &number) {
  if (signOf(number) < 0 || !isWhole(number))
    fail(ErrorKind::Domain,
         "a double factorial needs a whole number from 0 up, not ",
         briefText(number));
  return productDownFrom(number, 2);
}

} // namespace toolc::calc
