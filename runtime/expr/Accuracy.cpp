#include "runtime/expr/Accuracy.h"

#include "runtime/expr/Arithmetic.h"
#include "runtime/expr/Precise.h"
#include "runtime/expr/Units.h"
#include "runtime/math/Math.h"

#include <algorithm>
#include <cmath>

namespace toolc::calc {

/// An error this small, relative to a number, is at most half a unit of its
/// 13th digit.
constexpr double harmlessError = 5e-14;

//===----------------------------------------------------------------------===//
// Operands
//===----------------------------------------------------------------------===//

/// How many bits there are from its first 1 to its last.
static int significantBits(uint64_t word) {
  return word ? static_cast<int>(std::bit_width(word)) - std::countr_zero(word)
              : 0;
}
static size_t significantBits(const mpz_class &integer) {
  return mpz_sizeinbase(integer.get_mpz_t(), 2) -
         mpz_scan1(integer.get_mpz_t(), 0);
}

constexpr int doubleBits = 53;

bool needsRounding(const Value &number) {
  if (number.is(Tag::Integer)) {
    uint64_t word = number.borrow().payload;
    return significantBits(number.asInteger() < 0 ? 0 - word : word) >
           doubleBits;
  }
  if (number.is(Tag::BigInteger))
    return significantBits(number.as<BigInteger>().value) > doubleBits ||
           isBeyondDoubles(number);
  if (!number.is(Tag::Fraction))
    return false;
  const mpq_class &fraction = number.as<Fraction>().value;
  return significantBits(fraction.get_den()) > 1 ||
         significantBits(fraction.get_num()) > doubleBits ||
         isBeyondDoubles(number);
}

bool isBeyondDoubles(const Value &number) {
  constexpr double surelyWithin = 1000;
  return number.isHeap() && bitLength(number) > surelyWithin &&
         !std::isnormal(toDouble(number));
}

bool isLong(const Value &number) {
  return needsRounding(number) && bitLength(number) > doubleBits;
}

bool isExtreme(const Value &number) {
  if (number.is(Tag::Integer))
    return false;
  bool isDouble = number.is(Tag::Double);
  double size = std::abs(isDouble ? number.asDouble() : toDouble(number));
  return (size > 0x1p300 || size < 0x1p-300) &&
         (!isDouble || (size != 0 && std::isfinite(size)));
}

bool isAbnormal(const Value &number) {
  return number.is(Tag::Double) && !std::isnormal(number.asDouble());
}

/// Fewer than one double in a million has so few bits, or digits, by chance.
constexpr int fewBits = 32, fewDigits = 10;

static bool hasFewBits(double x) {
  int exponent = 0;
  return significantBits(static_cast<uint64_t>(
             std::ldexp(std::frexp(std::abs(x), &exponent), 53))) <= fewBits;
}

bool isRound(const Value &number) {
  return number.is(Tag::Double) && isFinite(number) &&
         (hasFewBits(number.asDouble()) ||
          toDigits(number.asDouble(), fewDigits) == number.asDouble());
}

Value toExact(const Value &number) {
  if (number.isExact() || !isFinite(number))
    return number;
  double x = number.asDouble();
  return !hasFewBits(x) && toDigits(x, printedDigits) == x
             ? toDecimal(number)
             : makeExact(mpq_class(x));
}

Value toInexact(const Value &number) { return Value::real(toDouble(number)); }

Value mapNumbers(const Value &value,
                 const std::function<Value(const Value &)> &change) {
  return broadcast({&value, 1}, [&](Arguments each) {
    return mapMagnitude(each[0], change);
  });
}

/// The number of a number, a percent or a quantity.
static Value numberOf(const Value &scalar) {
  return magnitudeOf(toPlain(scalar));
}

bool anyNumber(const Value &value, bool (*test)(const Value &)) {
  if (value.isNumber())
    return test(value);
  if (!value.isContainer()) {
    Value number = numberOf(value);
    return number.isNumber() && test(number);
  }
  for (int64_t i = 0; i < sizeOf(value); ++i)
    if (anyNumber(elementOf(value, i), test))
      return true;
  return false;
}

static bool anyNumber(Arguments values, bool (*test)(const Value &)) {
  return std::ranges::any_of(
      values, [&](const Value &value) { return anyNumber(value, test); });
}

//===----------------------------------------------------------------------===//
// Results
//===----------------------------------------------------------------------===//

double keepIfRight(double quick, double careful) {
  if (quick == careful || (std::isnan(quick) && std::isnan(careful)))
    return quick;
  if (!std::isfinite(careful) || careful == 0)
    return careful;
  double size = std::abs(careful), error = std::abs(quick - careful);
  if (error <= harmlessError * size)
    return quick;
  // With a first digit of 1, the 13th is worth ten times as much as with a 9.
  bool isRight = error <= 10 * harmlessError * size &&
                 error <= toolc_pow(10, std::floor(toolc_log10(size)) - 12) / 2;
  return isRight ? quick : careful;
}

Value keepIfRight(const Value &quick, const Value &careful) {
  return broadcast(std::array{quick, careful}, [](Arguments pair) {
    return mapMagnitude(pair[0], [&](const Value &number) {
      return number.isExact()
                 ? number
                 : Value::real(keepIfRight(number.asDouble(),
                                           toDouble(numberOf(pair[1]))));
    });
  });
}

/// Whether `quick` is 0 because a double is the nearest to an exact operand, as
/// in `1/3 - 1.0/3`. The two are then taken to be one number.
static bool cancelsRounding(const Value &quick, Arguments operands) {
  auto isRounded = [](const Value &x) { return !x.isExact() && !isRound(x); };
  return !quick.isContainer() && toDouble(numberOf(quick)) == 0 &&
         anyNumber(operands, isRounded) && !anyNumber(operands, isExtreme);
}

Value checkExactly(const Value &quick, Arguments operands,
                   const Formula &formula) {
  if (anyNumber(operands, isNotFinite) || cancelsRounding(quick, operands))
    return quick;
  std::vector<Value> exact;
  for (const Value &operand : operands)
    exact.push_back(mapNumbers(operand, toExact));
  return keepIfRight(quick, formula(exact));
}

Value carefully(Arguments operands, const Formula &formula) {
  Value quick = formula(operands);
  auto isOrdinary = [](const Value &x) {
    return x.isNumber() && !isExtreme(x) && !needsRounding(x);
  };
  if (std::ranges::all_of(operands, isOrdinary))
    return quick;
  Value number = numberOf(quick);
  if (number.isExact())
    return quick;
  auto dwarfsResult = [&](const Value &operand) {
    return std::abs(toDouble(numberOf(operand))) >
           std::abs(number.asDouble()) * (harmlessMagnification / 4);
  };
  bool mayBeSpoilt = anyNumber(operands, isExtreme) ||
                     (anyNumber(operands, needsRounding) &&
                      std::ranges::any_of(operands, dwarfsResult));
  return mayBeSpoilt ? checkExactly(quick, operands, formula) : quick;
}

/// At least how many bits the numbers have before their points.
static int64_t wholeBitsOf(Arguments numbers) {
  int64_t most = 0;
  for (const Value &number : numbers)
    if (number.isExact() && signOf(number) != 0)
      most = std::max(most, splitExponent(number).second);
  return most;
}

double precisely(Arguments numbers, const PreciseFormula &formula,
                 Period period) {
  // With these limits no call takes more than a few seconds.
  constexpr int64_t mostWholeBits = 1'000'000, firstBits = 128, mostBits = 8192;
  int64_t wholeBits = period == Period::Short ? wholeBitsOf(numbers) : 0;
  if (wholeBits > mostWholeBits)
    fail(ErrorKind::LimitExceeded,
         "this angle passes the limit of 1,000,000 bits");

  for (int64_t bits = firstBits; bits <= mostBits; bits *= 4) {
    auto atEnd = [&](mpfr_rnd_t direction) {
      std::vector<Precise> ends;
      ends.reserve(numbers.size());
      for (const Value &number : numbers)
        ends.push_back(Precise::of(number, wholeBits + bits, direction));
      return static_cast<double>(formula(ends));
    };
    double below = atEnd(MPFR_RNDD), above = atEnd(MPFR_RNDU);
    // A result that is nearly halfway between two doubles may round to either.
    if (below == above ||
        (std::isnormal(below) && std::nextafter(below, above) == above))
      return below;
  }
  fail(ErrorKind::LimitExceeded,
       "this result depends on more of an exact number than the limit of 8,192 "
       "bits");
}

bool isSettled(const Value &number, double result, double (*function)(double)) {
  if (!needsRounding(number))
    return true;
  // Rounding moved the operand by at most half the way to the next double.
  double x = toDouble(number);
  return std::isnormal(x) && std::isfinite(result) &&
         std::abs(function(std::nextafter(x, x * INFINITY)) - result) <=
             std::abs(result) * harmlessError;
}

} // namespace toolc::calc
