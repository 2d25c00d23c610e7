// These work on GMP's own numbers, since a step on the way may pass the limit
// on a value's size.

#include "runtime/expr/LongNumbers.h"

#include "runtime/expr/Numbers.h"

namespace toolc::calc {

static mpz_class powerOfTen(int64_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

/// The count of digits, or one more.
static int64_t estimateDigits(const mpz_class &integer) {
  return static_cast<int64_t>(mpz_sizeinbase(integer.get_mpz_t(), 10));
}

/// Writes `digits` as a double would print, with the first of them in the place
/// of 10^`exponent`.
static std::string placePoint(std::string digits, int64_t exponent,
                              int64_t plainDigits) {
  bool isScientific = exponent < -4 || exponent >= plainDigits;
  int64_t whole = isScientific ? 1 : exponent + 1;
  if (whole <= 0)
    return concat("0.", std::string(-whole, '0'), digits);
  if (std::ssize(digits) > whole)
    digits.insert(whole, 1, '.');
  else
    digits.resize(whole, '0');
  if (!isScientific)
    return digits;
  return concat(digits, exponent < 0 ? "e-" : "e+",
                std::abs(exponent) < 10 ? "0" : "",
                std::to_string(std::abs(exponent)));
}

Approximation approximate(const Value &exact, int64_t digits,
                          int64_t plainDigits) {
  mpq_class size = abs(toFraction(exact));
  mpz_class &above = size.get_num(), &below = size.get_den();
  // Though the estimates be off, this leaves a digit to round by.
  int64_t shift = digits + 2 - estimateDigits(above) + estimateDigits(below);
  (shift >= 0 ? above : below) *= powerOfTen(std::abs(shift));
  mpz_class units, rest;
  mpz_tdiv_qr(units.get_mpz_t(), rest.get_mpz_t(), above.get_mpz_t(),
              below.get_mpz_t());

  mpz_class last = powerOfTen(std::ssize(units.get_str()) - digits),
            rounded = (units + last / 2) / last * last;
  std::string text = rounded.get_str();
  int64_t exponent = std::ssize(text) - 1 - shift;
  text.resize(text.find_last_not_of('0') + 1);
  return {concat(signOf(exact) < 0 ? "-" : "",
                 placePoint(text, exponent, plainDigits)),
          rest == 0 && rounded == units};
}

int64_t digitCountOf(const Value &integer) {
  mpz_class size = abs(toBigInteger(integer));
  int64_t count = estimateDigits(size);
  return count > 1 && size < powerOfTen(count - 1) ? count - 1 : count;
}

std::string abridge(const Value &integer, int64_t kept) {
  mpz_class size = abs(toBigInteger(integer)), unit = powerOfTen(kept);
  mpz_class first = size / powerOfTen(estimateDigits(size) - 1 - kept),
            last = size % unit + unit;
  return concat(signOf(integer) < 0 ? "-" : "", first.get_str().substr(0, kept),
                "…", last.get_str().substr(1));
}

} // namespace toolc::calc
