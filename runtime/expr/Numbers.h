// Plain numbers: integers of any size, fractions and doubles. Unless it says
// otherwise, each function here takes only those.

#pragma once

#include "runtime/expr/Error.h"
#include "runtime/expr/Value.h"

#include <gmpxx.h>

#include <compare>
#include <optional>

namespace toolc::calc {

struct BigInteger : Object {
  mpz_class value;
};

struct Fraction : Object {
  mpq_class value;
};

/// The smallest form of an exact number. A fraction must be in lowest terms.
Value makeExact(mpz_class value);
Value makeExact(mpq_class value);

mpz_class toBigInteger(const Value &integer);
mpq_class toFraction(const Value &exact);
/// The nearest double.
double toDouble(const Value &number);
/// The exact number that a finite number prints as: 1/10 for 0.1.
Value toDecimal(const Value &number);

/// How many significant digits of a double are printed.
constexpr int printedDigits = 15;
/// The double nearest the first `digits` of `x`, or `x` if that would overflow.
double toDigits(double x, int digits);
/// A number as rounding it to `places` decimal places should judge it. If that
/// keeps fewer digits of a double than print, it is the digits that print.
Value asJudged(const Value &number, int64_t places);

/// Splits a finite number that is not 0 into a double near 1 and a power of
/// two.
std::pair<double, int64_t> splitExponent(const Value &number);

/// A boolean as 0 or 1 and a percent as its fraction; anything else unchanged.
Value toPlain(const Value &value);

/// A literal such as `42`, `.5` or `1e-3`.
Value parseNumber(std::string_view digits);

bool isFinite(const Value &number);
bool isNan(const Value &number);
/// Whether it is an integer, or a double with no fraction.
bool isWhole(const Value &number);
/// -1, 0 or 1; and 0 for NaN.
int signOf(const Value &number);
/// About log2 of the size of an exact number's larger part.
double bitLength(const Value &exact);

/// With a double on either side the result is a double. The other side is first
/// rounded to one, unless that would spoil the result: see Accuracy.h.
Value addNumbers(const Value &a, const Value &b);
Value subtractNumbers(const Value &a, const Value &b);
Value multiplyNumbers(const Value &a, const Value &b);
Value divideNumbers(const Value &a, const Value &b);
/// The result has the divisor's sign.
Value moduloNumbers(const Value &a, const Value &b);
Value negateNumber(const Value &a);
std::partial_ordering compareNumbers(const Value &a, const Value &b);

enum class Rounding : uint8_t { Floor, Ceiling, Truncate, HalfAway };
/// An exact integer, unless `number` is not finite.
Value roundNumber(const Value &number, Rounding mode);
/// Rounds halves away from zero, as the number prints.
Value roundToPlaces(const Value &number, int64_t places);

// Powers.cpp
Value powerOfNumbers(const Value &base, const Value &exponent);
/// The real root, which is exact if it can be.
Value rootOfNumber(const Value &number, int64_t degree);
/// Also right for an exact number beyond the range of a double.
double logarithmOf(const Value &positive, double (*logarithm)(double));
Value factorialOf(const Value &number);
Value doubleFactorialOf(const Value &number);

} // namespace toolc::calc
