#include "runtime/expr/Numbers.h"

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/FractionMeter.h"
#include "runtime/expr/GmpMemory.h"
#include "runtime/math/Math.h"
#include "runtime/support/NumberText.h"

#include <array>
#include <charconv>
#include <cmath>

namespace toolc::calc {

[[maybe_unused]] static const bool doesGmpThrow = makeGmpThrow();

namespace {
/// An exact number as GMP's operand, with nothing copied or allocated.
class Operand {
public:
  explicit Operand(const Value &exact) {
    if (exact.is(Tag::Fraction)) {
      *view = *exact.as<Fraction>().value.get_mpq_t();
      return;
    }
    mpz_roinit_n(mpq_denref(view), &one, 1);
    if (exact.is(Tag::BigInteger)) {
      *mpq_numref(view) = *exact.as<BigInteger>().value.get_mpz_t();
    } else {
      limb = exact.asInteger() < 0 ? 0 - exact.borrow().payload
                                   : exact.borrow().payload;
      mpz_roinit_n(mpq_numref(view), &limb, exact.asInteger() < 0 ? -1 : 1);
    }
  }
  Operand(const Operand &) = delete;

  mpq_srcptr fraction() const { return view; }
  mpz_srcptr numerator() const { return mpq_numref(view); }
  mpz_srcptr denominator() const { return mpq_denref(view); }

private:
  static constexpr mp_limb_t one = 1;
  mp_limb_t limb = 0;
  mpq_t view;
};
} // namespace

static int64_t bitsIn(mpz_srcptr value) {
  return static_cast<int64_t>(mpz_sizeinbase(value, 2));
}

Value makeExact(mpz_class value) {
  if (value.fits_slong_p())
    return Value::integer(value.get_si());
  checkBitCount(bitsIn(value.get_mpz_t()));
  auto *big = new BigInteger;
  big->value = std::move(value);
  return Value::adopt(Tag::BigInteger, big);
}

Value makeExact(mpq_class value) {
  if (value.get_den() == 1)
    return makeExact(mpz_class(std::move(value.get_num())));
  checkBitCount(
      std::max(bitsIn(value.get_num_mpz_t()), bitsIn(value.get_den_mpz_t())));
  FractionMeter::note(bitsIn(value.get_den_mpz_t()));
  auto *fraction = new Fraction;
  fraction->value = std::move(value);
  return Value::adopt(Tag::Fraction, fraction);
}

mpz_class toBigInteger(const Value &integer) {
  return mpz_class(Operand(integer).numerator());
}
mpq_class toFraction(const Value &exact) {
  return mpq_class(Operand(exact).fraction());
}

double bitLength(const Value &exact) {
  Operand operand(exact);
  return std::max(bitsIn(operand.numerator()), bitsIn(operand.denominator()));
}

/// GMP's own conversions truncate.
static double nearestDouble(const Operand &exact) {
  int64_t above = bitsIn(exact.numerator()),
          below = bitsIn(exact.denominator());
  if (above <= 53 && below <= 53)
    return mpz_get_d(exact.numerator()) / mpz_get_d(exact.denominator());
  double sign = mpz_sgn(exact.numerator());
  if (std::abs(above - below) > 1100)
    return sign * (above > below ? INFINITY : 0.0);

  // Count units of the result's last place.
  mpz_class numerator = abs(mpz_class(exact.numerator())),
            denominator(exact.denominator());
  int64_t exponent = above - below;
  exponent -= exponent >= 0 ? numerator < (denominator << exponent)
                            : (numerator << -exponent) < denominator;
  int64_t last = std::max<int64_t>(exponent - 52, -1074);
  (last >= 0 ? denominator : numerator) <<= std::abs(last);
  mpz_class units = numerator / denominator;
  int half = cmp(2 * (numerator - units * denominator), denominator);
  if (half > 0 || (half == 0 && mpz_odd_p(units.get_mpz_t())))
    ++units;
  return sign * std::ldexp(units.get_d(), static_cast<int>(last));
}

double toDouble(const Value &number) {
  if (number.is(Tag::Double))
    return number.asDouble();
  if (number.is(Tag::Integer))
    return static_cast<double>(number.asInteger());
  return nearestDouble(Operand(number));
}

Value toDecimal(const Value &number) {
  if (number.isExact())
    return number;
  std::array<char, 32> buffer{};
  std::to_chars(buffer.begin(), buffer.end(), number.asDouble(),
                std::chars_format::scientific);
  std::string digits = buffer.data();
  int exponent = std::stoi(digits.substr(digits.find('e') + 1));
  digits.resize(digits.find('e'));
  if (size_t point = digits.find('.'); point != std::string::npos)
    exponent -= static_cast<int>(digits.erase(point, 1).size() - point);
  return multiplyNumbers(Value::integer(std::stoll(digits)),
                         powerOfNumbers(10, exponent));
}

double toDigits(double x, int digits) {
  std::array<char, 32> buffer;
  const char *end = std::to_chars(buffer.begin(), buffer.end(), x,
                                  std::chars_format::scientific, digits - 1)
                        .ptr;
  // An overflow leaves `x` as it is.
  std::from_chars(buffer.begin(), end, x);
  return x;
}

Value asJudged(const Value &number, int64_t places) {
  if (!number.is(Tag::Double))
    return number;
  // In two halves, since the whole power may pass the range of doubles.
  double x = number.asDouble(),
         half =
             places == 0 ? 1 : toolc_pow(10, static_cast<double>(places) / 2),
         units = std::abs(x) * half * half;
  // Only a double that is all but a half can print as one.
  constexpr double mostUnits = 1e14;
  bool mayPrintAsHalf =
      units < mostUnits &&
      std::abs(units - std::floor(units) - 0.5) <= units / mostUnits;
  return mayPrintAsHalf ? Value::real(toDigits(x, printedDigits)) : number;
}

std::pair<double, int64_t> splitExponent(const Value &number) {
  if (number.is(Tag::Double)) {
    int exponent = 0;
    double mantissa = std::frexp(number.asDouble(), &exponent);
    return {mantissa, exponent};
  }
  Operand operand(number);
  long above = 0, below = 0;
  double top = mpz_get_d_2exp(&above, operand.numerator());
  double bottom = mpz_get_d_2exp(&below, operand.denominator());
  return {top / bottom, above - below};
}

Value toPlain(const Value &value) {
  if (value.is(Tag::Boolean))
    return Value::integer(value.asBoolean());
  return value.is(Tag::Percent) ? value.as<Percent>().fraction : value;
}

Value parseNumber(std::string_view digits) {
  if (digits.find_first_of(".eE") != std::string_view::npos)
    return Value::real(parseDecimal(digits).value_or(NAN));
  int64_t small = 0;
  if (std::from_chars(digits.begin(), digits.end(), small).ec == std::errc())
    return Value::integer(small);
  return makeExact(mpz_class(std::string(digits), 10));
}

bool isFinite(const Value &number) {
  return !number.is(Tag::Double) || std::isfinite(number.asDouble());
}
bool isNan(const Value &number) {
  return number.is(Tag::Double) && std::isnan(number.asDouble());
}

bool isWhole(const Value &number) {
  return number.isInteger() ||
         (number.is(Tag::Double) && isFinite(number) &&
          number.asDouble() == std::floor(number.asDouble()));
}

int signOf(const Value &number) {
  if (number.is(Tag::Double))
    return (number.asDouble() > 0) - (number.asDouble() < 0);
  Operand operand(number);
  return mpz_sgn(operand.numerator());
}

using IntegerFunction = void(mpz_ptr, mpz_srcptr, mpz_srcptr);
using FractionFunction = void(mpq_ptr, mpq_srcptr, mpq_srcptr);

static Value onExact(const Value &a, const Value &b,
                     IntegerFunction *onIntegers,
                     FractionFunction *onFractions) {
  Operand left(a), right(b);
  if (onIntegers && a.isInteger() && b.isInteger()) {
    mpz_class result;
    onIntegers(result.get_mpz_t(), left.numerator(), right.numerator());
    return makeExact(std::move(result));
  }
  mpq_class result;
  onFractions(result.get_mpq_t(), left.fraction(), right.fraction());
  return makeExact(std::move(result));
}

static bool areSmall(const Value &a, const Value &b) {
  return a.is(Tag::Integer) && b.is(Tag::Integer);
}
static bool hasDouble(const Value &a, const Value &b) {
  return a.is(Tag::Double) || b.is(Tag::Double);
}

using Operation = Value(const Value &, const Value &);

static Value checkExactly(double quick, const Value &a, const Value &b,
                          Operation *operation) {
  return checkExactly(
      Value::real(quick), std::array{a, b},
      [&](Arguments exact) { return operation(exact[0], exact[1]); });
}

/// Beside an infinity or a zero, only the sign of an exact number matters.
static double signIfExact(const Value &number) {
  return number.isExact() ? signOf(number) : number.asDouble();
}

/// Whether an exact number is too far out of range for any double to bring it
/// back.
static bool isFarBeyondDoubles(const Value &number) {
  constexpr int64_t twiceTheRange = 2200;
  return number.isHeap() &&
         std::abs(splitExponent(number).second) > twiceTheRange;
}

/// A sum or a difference with a double.
template <typename Real>
static Value inexactSum(const Value &a, const Value &b, Operation *exactly) {
  double x = toDouble(a), y = toDouble(b), quick = Real()(x, y);
  const Value &other = a.is(Tag::Double) ? b : a;
  if (other.is(Tag::Double))
    return Value::real(quick);
  double rounded = a.is(Tag::Double) ? y : x;
  if (!isFinite(a) || !isFinite(b))
    return Value::real(Real()(signIfExact(a), signIfExact(b)));
  bool isSafe = std::isfinite(rounded) &&
                std::abs(rounded) <= std::abs(quick) * harmlessMagnification;
  return isSafe || !needsRounding(other) || isFarBeyondDoubles(other)
             ? Value::real(quick)
             : checkExactly(quick, a, b, exactly);
}

/// A product or a quotient with a double.
template <typename Real>
static Value inexactProduct(const Value &a, const Value &b,
                            Operation *exactly) {
  double quick = Real()(toDouble(a), toDouble(b));
  const Value &other = a.is(Tag::Double) ? b : a;
  if (!other.isHeap() || !isBeyondDoubles(other))
    return Value::real(quick);
  if (!isFinite(a) || !isFinite(b) || signOf(a) == 0 || signOf(b) == 0)
    return Value::real(Real()(signIfExact(a), signIfExact(b)));
  return isFarBeyondDoubles(other) ? Value::real(quick)
                                   : checkExactly(quick, a, b, exactly);
}

Value addNumbers(const Value &a, const Value &b) {
  if (int64_t sum = 0;
      areSmall(a, b) &&
      !__builtin_add_overflow(a.asInteger(), b.asInteger(), &sum))
    return Value::integer(sum);
  return hasDouble(a, b) ? inexactSum<std::plus<>>(a, b, addNumbers)
                         : onExact(a, b, mpz_add, mpq_add);
}

Value subtractNumbers(const Value &a, const Value &b) {
  if (int64_t rest = 0;
      areSmall(a, b) &&
      !__builtin_sub_overflow(a.asInteger(), b.asInteger(), &rest))
    return Value::integer(rest);
  return hasDouble(a, b) ? inexactSum<std::minus<>>(a, b, subtractNumbers)
                         : onExact(a, b, mpz_sub, mpq_sub);
}

Value multiplyNumbers(const Value &a, const Value &b) {
  if (int64_t all = 0;
      areSmall(a, b) &&
      !__builtin_mul_overflow(a.asInteger(), b.asInteger(), &all))
    return Value::integer(all);
  if (hasDouble(a, b))
    return inexactProduct<std::multiplies<>>(a, b, multiplyNumbers);
  if (a.isInteger() && b.isInteger())
    checkBitCount(bitLength(a) + bitLength(b) - 1);
  return onExact(a, b, mpz_mul, mpq_mul);
}

Value divideNumbers(const Value &a, const Value &b) {
  if (hasDouble(a, b))
    return inexactProduct<std::divides<>>(a, b, divideNumbers);
  if (signOf(b) == 0)
    return Value::real(signOf(a) * static_cast<double>(INFINITY));
  if (areSmall(a, b) && b.asInteger() > 0 && a.asInteger() % b.asInteger() == 0)
    return Value::integer(a.asInteger() / b.asInteger());
  return onExact(a, b, nullptr, mpq_div);
}

Value moduloNumbers(const Value &a, const Value &b) {
  if (hasDouble(a, b)) {
    double divisor = toDouble(b), rest = toolc_fmod(toDouble(a), divisor);
    double quick =
        rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest + 0.0;
    return needsRounding(a) || needsRounding(b)
               ? checkExactly(quick, a, b, moduloNumbers)
               : Value::real(quick);
  }
  if (signOf(b) == 0)
    return Value::real(NAN);
  if (areSmall(a, b) && a.asInteger() >= 0 && b.asInteger() > 0)
    return Value::integer(a.asInteger() % b.asInteger());
  if (a.isInteger() && b.isInteger())
    return onExact(a, b, mpz_fdiv_r, nullptr);
  return subtractNumbers(
      a, multiplyNumbers(b, roundNumber(divideNumbers(a, b), Rounding::Floor)));
}

Value negateNumber(const Value &a) {
  return a.is(Tag::Double) ? Value::real(-a.asDouble()) : subtractNumbers(0, a);
}

std::partial_ordering compareNumbers(const Value &a, const Value &b) {
  if (areSmall(a, b))
    return a.asInteger() <=> b.asInteger();
  if (!hasDouble(a, b))
    return mpq_cmp(Operand(a).fraction(), Operand(b).fraction()) <=> 0;
  std::partial_ordering quick = toDouble(a) <=> toDouble(b);
  if (quick != 0 || (!needsRounding(a) && !needsRounding(b)))
    return quick;
  if (!isFinite(a) || !isFinite(b))
    return signIfExact(a) <=> signIfExact(b);
  // A double that is merely the nearest to an exact number is taken for it.
  return isRound(a) || isRound(b) ? compareNumbers(toExact(a), toExact(b))
                                  : quick;
}

Value roundNumber(const Value &number, Rounding mode) {
  if (number.isInteger() || !isFinite(number))
    return number;
  if (number.is(Tag::Double)) {
    constexpr double (*functions[])(double) = {std::floor, std::ceil,
                                               std::trunc, std::round};
    double whole = functions[static_cast<int>(mode)](number.asDouble());
    return std::abs(whole) < 0x1p63
               ? Value::integer(static_cast<int64_t>(whole))
               : makeExact(mpz_class(whole));
  }
  if (mode == Rounding::HalfAway)
    return roundNumber(addNumbers(number, divideNumbers(signOf(number), 2)),
                       Rounding::Truncate);
  IntegerFunction *const divisions[] = {mpz_fdiv_q, mpz_cdiv_q, mpz_tdiv_q};
  Operand operand(number);
  mpz_class whole;
  divisions[static_cast<int>(mode)](whole.get_mpz_t(), operand.numerator(),
                                    operand.denominator());
  return makeExact(std::move(whole));
}

Value roundToPlaces(const Value &number, int64_t places) {
  if (number.is(Tag::Double))
    return Value::real(toolc_round(asJudged(number, places).asDouble(),
                                   static_cast<double>(places)));
  if (number.isInteger() && places >= 0)
    return number;
  Value scale = powerOfNumbers(10, Value::integer(places));
  return divideNumbers(
      roundNumber(multiplyNumbers(number, scale), Rounding::HalfAway), scale);
}

} // namespace toolc::calc
