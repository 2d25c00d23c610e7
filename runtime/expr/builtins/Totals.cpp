#include "runtime/expr/builtins/Totals.h"

#include "runtime/expr/builtins/Families.h"

#include <algorithm>

namespace toolc::calc {

/// Times 2^`twos`. An exact number stays exact.
static Value scaled(const Value &number, int64_t twos) {
  constexpr int64_t pastTheRange = 5000;
  if (number.isExact())
    return number * power(2, Value::integer(twos));
  return Value::real(std::ldexp(
      number.asDouble(),
      static_cast<int>(std::clamp(twos, -pastTheRange, pastTheRange))));
}

static int64_t exponentOf(const Value &number) {
  return isFinite(number) && signOf(number) != 0 ? splitExponent(number).second
                                                 : 0;
}

/// The number made exact. A long denominator is cut short, or else each term
/// would take longer than the last.
static Value boundedExact(const Value &number) {
  Value exact = toExact(number);
  if (!exact.is(Tag::Fraction))
    return exact;
  constexpr int64_t pastTheDoubles = 1200;
  int64_t places = pastTheDoubles + std::max<int64_t>(-exponentOf(exact), 0);
  size_t length = mpz_sizeinbase(exact.as<Fraction>().value.get_den_mpz_t(), 2);
  if (std::cmp_less(length, places + pastTheDoubles))
    return exact;
  return scaled(roundNumber(scaled(exact, places), Rounding::Floor), -places);
}

void ExactSum::add(const Value &before, const Value &term) {
  if (!hasStarted())
    sum = mapNumbers(before, boundedExact);
  // An infinity is the end of exactness, and doubles are quicker.
  sum = sum.is(Tag::Double)
            ? sum + term
            : mapNumbers(sum + mapNumbers(term, toExact), boundedExact);
}

Value ProductScale::multiply(const Value &before, const Value &factor) {
  Value product = before * factor;
  if (!anyNumber(product, isAbnormal) ||
      (before.is(Tag::Double) && before.asDouble() == 0))
    return product;
  auto takeOut = [&](const Value &value) {
    Value exponents = broadcast({&value, 1}, [](Arguments each) {
      return Value::integer(exponentOf(magnitudeOf(toPlain(each[0]))));
    });
    twos = twos.isNone() ? exponents : twos + exponents;
    return mapNumbers(value,
                      [](const Value &x) { return scaled(x, -exponentOf(x)); });
  };
  Value left = takeOut(before);
  return left * takeOut(factor);
}

Value ProductScale::restore(const Value &product) const {
  if (twos.isNone())
    return product;
  return broadcast(std::array{product, twos}, [](Arguments pair) {
    return mapMagnitude(pair[0], [&](const Value &number) {
      return scaled(number, pair[1].asInteger());
    });
  });
}

} // namespace toolc::calc
