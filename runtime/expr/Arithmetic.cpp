#include "runtime/expr/Arithmetic.h"

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Angles.h"
#include "runtime/expr/Temperatures.h"

#include <algorithm>
#include <cmath>

namespace toolc::calc {

using Binary = Value (*)(const Value &, const Value &);

[[noreturn]] static void failOnOperands(std::string_view verb, const Value &a,
                                        const Value &b) {
  throw Error{ErrorKind::Type,
              concat("cannot ", verb, ' ', describe(a), " and ", describe(b),
                     explainCycles(a, b)),
              describe(a), describe(b)};
}

static bool isAmount(const Value &plain) {
  return plain.isNumber() || plain.is(Tag::Quantity);
}

static Value elementWise(Binary operation, const Value &a, const Value &b) {
  const Value both[] = {a, b};
  return broadcast(both,
                   [&](Arguments each) { return operation(each[0], each[1]); });
}

/// Where doubles are stored flat, a loop that the C++ compiler can vectorise.
template <typename Operation>
static Value elementWise(Binary general, const Value &a, const Value &b,
                         Operation operation) {
  auto isFlat = [](const Value &x) {
    return x.is(Tag::Vector) && x.as<Array>().elementTag == Tag::Double;
  };
  bool isPair = isFlat(a) && isFlat(b) && sizeOf(a) == sizeOf(b);
  const Value &flat = isFlat(a) ? a : b, &other = isFlat(a) ? b : a;
  if (!isPair && !(isFlat(flat) && other.isNumber() && !isBeyondDoubles(other)))
    return elementWise(general, a, b);

  std::span<const double> x = flat.as<Array>().view<double>();
  ArrayBuilder builder(x.size());
  auto *out = builder.extend<double>(Tag::Double, x.size());
  if (isPair)
    std::ranges::transform(x, b.as<Array>().view<double>(), out, operation);
  else if (isFlat(a))
    std::ranges::transform(x, out, [&, y = toDouble(b)](double each) {
      return operation(each, y);
    });
  else
    std::ranges::transform(x, out, [&, y = toDouble(a)](double each) {
      return operation(y, each);
    });

  // Where a sum cancels, it needs the digits that rounding took.
  constexpr bool isSum = std::is_same_v<Operation, std::plus<>> ||
                         std::is_same_v<Operation, std::minus<>>;
  if (isSum && needsRounding(other)) {
    double least = std::abs(toDouble(other)) / harmlessMagnification;
    for (size_t i = 0; i < x.size(); ++i) {
      if (std::abs(out[i]) >= least)
        continue;
      Value each = Value::real(x[i]);
      out[i] = (isFlat(a) ? general(each, b) : general(a, each)).asDouble();
    }
  }
  return builder.finishVector();
}

/// The magnitude of `b` in the unit of `a`. Beside a step, a point is read as a
/// step too, as in `abs(T1 - T2) < 1 degC`.
static std::optional<Value> magnitudeBeside(const Value &a, const Value &b) {
  const auto &left = a.as<Quantity>(), &right = b.as<Quantity>();
  if (isPoint(a) || isPoint(b)) {
    warnIfUnclear(left);
    warnIfUnclear(right);
  }
  return magnitudeIn(right, left.unit, left.origin == Origin::Step);
}

namespace {
/// Two numbers or quantities as magnitudes in one unit: the left one's, if it
/// has one.
struct Alike {
  Alike(std::string_view verb, const Value &a, const Value &b)
      : left(toPlain(a)), right(toPlain(b)) {
    if (!isAmount(left) || !isAmount(right))
      failOnOperands(verb, a, b);
    if (b.is(Tag::Quantity)) {
      model = &b.as<Quantity>();
      right = a.is(Tag::Quantity) ? magnitudeBeside(a, b).value_or(Value())
                                  : model->magnitude;
    }
    if (a.is(Tag::Quantity)) {
      model = &a.as<Quantity>();
      left = model->magnitude;
    }
    if (right.isNone())
      failOnOperands(verb, a, b);
  }

  Value withUnit(Value magnitude) const {
    return model ? withMagnitude(*model, std::move(magnitude)) : magnitude;
  }

  Value left, right;
  /// The operand whose unit that is.
  const Quantity *model = nullptr;
};
} // namespace

static Value addOrSubtract(const Value &a, const Value &b, bool subtracts) {
  if (isTemperature(a) && isTemperature(b))
    return addTemperatures(a.as<Quantity>(), b.as<Quantity>(), subtracts);
  Binary operation = subtracts ? subtractNumbers : addNumbers;
  Alike pair(subtracts ? "subtract" : "add", a, b);
  if (b.is(Tag::Percent) && a.is(Tag::Percent))
    return makePercent(operation(pair.left, pair.right));
  if (!b.is(Tag::Percent))
    return pair.withUnit(operation(pair.left, pair.right));
  return pair.withUnit(
      carefully(std::array{pair.left, pair.right}, [&](Arguments x) {
        return operation(x[0], multiplyNumbers(x[0], x[1]));
      }));
}

Value operator+(const Value &a, const Value &b) {
  if (a.isNumber() && b.isNumber())
    return addNumbers(a, b);
  if (a.isContainer() || b.isContainer())
    return elementWise(operator+, a, b, std::plus());
  return addOrSubtract(a, b, /*subtracts=*/false);
}

Value operator-(const Value &a, const Value &b) {
  if (a.isNumber() && b.isNumber())
    return subtractNumbers(a, b);
  if (a.isContainer() || b.isContainer())
    return elementWise(operator-, a, b, std::minus());
  return addOrSubtract(a, b, /*subtracts=*/true);
}

static Value multiplyOrDivide(const Value &a, const Value &b, bool divides) {
  Value left = toPlain(a), right = toPlain(b);
  if (!isAmount(left) || !isAmount(right))
    failOnOperands(divides ? "divide" : "multiply", a, b);
  Value result = multiplyQuantities(left, right, divides);
  bool isPercent = a.is(Tag::Percent) && result.isNumber() &&
                   !(divides && b.is(Tag::Percent));
  return isPercent ? makePercent(result) : result;
}

Value operator*(const Value &a, const Value &b) {
  if (a.isNumber() && b.isNumber())
    return multiplyNumbers(a, b);
  if (a.isContainer() || b.isContainer())
    return elementWise(operator*, a, b, std::multiplies());
  return multiplyOrDivide(a, b, /*divides=*/false);
}

Value operator/(const Value &a, const Value &b) {
  if (a.isNumber() && b.isNumber())
    return divideNumbers(a, b);
  if (a.isContainer() || b.isContainer())
    return elementWise(operator/, a, b, std::divides());
  return multiplyOrDivide(a, b, /*divides=*/true);
}

Value operator%(const Value &a, const Value &b) {
  if (a.isNumber() && b.isNumber())
    return moduloNumbers(a, b);
  if (a.isContainer() || b.isContainer())
    return elementWise(operator%, a, b);
  Alike pair("take `mod` of", a, b);
  return pair.withUnit(moduloNumbers(pair.left, pair.right));
}

Value power(const Value &base, const Value &exponent) {
  if (base.isContainer() || exponent.isContainer())
    return elementWise(power, base, exponent);
  Value left = toPlain(base), right = toPlain(exponent);
  if (!isAmount(left) || !right.isNumber())
    throw Error{ErrorKind::Type,
                concat("cannot raise ", describe(base), " to the power of ",
                       describe(exponent)),
                describe(base), describe(exponent)};
  return left.isNumber() ? powerOfNumbers(left, right)
                         : powerOfQuantity(left, right);
}

Value mapMagnitude(const Value &value,
                   const std::function<Value(const Value &)> &change) {
  if (value.is(Tag::Quantity))
    return withMagnitude(value.as<Quantity>(),
                         change(value.as<Quantity>().magnitude));
  if (value.is(Tag::Percent))
    return makePercent(change(value.as<Percent>().fraction));
  return change(toPlain(value));
}

Value operator-(const Value &a) {
  if (a.isContainer())
    return broadcast({&a, 1}, [](Arguments each) { return -each[0]; });
  if (!isAmount(toPlain(a)))
    fail(ErrorKind::Type, "cannot negate ", describe(a));
  return mapMagnitude(a, negateNumber);
}

std::partial_ordering compare(const Value &a, const Value &b) {
  if (a.isNumber() && b.isNumber())
    return compareNumbers(a, b);
  Alike pair("compare", a, b);
  return compareNumbers(pair.left, pair.right);
}

static bool equalContainers(const Value &a, const Value &b) {
  if (a.is(Tag::Matrix) != b.is(Tag::Matrix) ||
      !equal(countOf(a), countOf(b)) ||
      (a.is(Tag::Matrix) && a.as<Array>().rows != b.as<Array>().rows))
    return false;
  // Two ranges of one length agree everywhere if they start alike.
  int64_t count = a.is(Tag::Range) && b.is(Tag::Range)
                      ? std::min<int64_t>(sizeOf(a), 2)
                      : sizeOf(a);
  for (int64_t i = 0; i < count; ++i)
    if (!equal(elementOf(a, i), elementOf(b, i)))
      return false;
  return true;
}

bool equal(const Value &a, const Value &b) {
  if (a.isNumber() && b.isNumber())
    return compareNumbers(a, b) == 0;
  if (a.isContainer() && b.isContainer())
    return equalContainers(a, b);
  if (a.is(Tag::String) && b.is(Tag::String))
    return a.as<String>().text == b.as<String>().text;
  if (a.is(Tag::Quantity) && b.is(Tag::Quantity)) {
    std::optional<Value> right = magnitudeBeside(a, b);
    return right && compareNumbers(a.as<Quantity>().magnitude, *right) == 0;
  }
  return isAmount(toPlain(a)) && isAmount(toPlain(b)) && compare(a, b) == 0;
}

bool isTrue(const Value &value) {
  Value plain = toPlain(value);
  if (!plain.isNumber())
    fail(ErrorKind::Type, describe(value), " is neither true nor false");
  return signOf(plain) != 0 || isNan(plain);
}

} // namespace toolc::calc
