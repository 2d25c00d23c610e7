#include "runtime/expr/Numerics.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Temperatures.h"
#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

namespace {
/// Turns amounts into doubles in one unit, which is that of the first quantity,
/// and back. A plain number takes that unit, as it does in a sum.
class Axis {
public:
  explicit Axis(const Call &call) : call(call) {}

  /// `what` is for the error, if `value` does not convert.
  Value magnitude(const Value &value, std::string_view what) {
    Value amount = call.asAmount(value);
    isPercent |= value.is(Tag::Percent);
    if (!amount.is(Tag::Quantity))
      return amount;
    if (first.isNone())
      first = amount;
    std::optional<Value> converted =
        magnitudeIn(amount.as<Quantity>(), first.as<Quantity>().unit);
    if (!converted)
      fail(ErrorKind::Type, '`', call.builtin.name, "` needs ", what,
           " of one kind, not ", describe(first), " and ", describe(value));
    return *converted;
  }

  Value amountAt(double x) const {
    if (!first.isNone())
      return withMagnitude(first.as<Quantity>(), Value::real(x));
    return isPercent ? makePercent(Value::real(x)) : Value::real(x);
  }

private:
  const Call &call;
  /// The first quantity, or None.
  Value first;
  bool isPercent = false;
};

/// A call's function and its two bounds, in doubles.
class Curve {
public:
  explicit Curve(const Call &call)
      : call(call), function(call.function(0)), xs(call), ys(call) {
    Value first = bound(1), second = bound(2);
    isReversed = toDouble(first) > toDouble(second);
    low = toDouble(isReversed ? second : first);
    high = toDouble(isReversed ? first : second);
    if (first.isExact() && second.isExact()) {
      double width = std::abs(toDouble(second - first));
      call.require(!(std::abs(high - low - width) > 1e-10 * width),
                   "bounds that are far enough apart for doubles to span");
    }
  }

  void requireFinite() const {
    call.require(std::isfinite(low) && std::isfinite(high), "finite bounds");
  }

  /// Runs a `method` on the function, and words any obstacle as an error.
  template <typename Method, typename... Rest>
  auto apply(Method method, Rest... rest) {
    try {
      return method([&](double x) { return at(x); }, rest...);
    } catch (const Obstacle &obstacle) {
      fail(obstacle.kind == Obstacle::Kind::TooCostly ? ErrorKind::LimitExceeded
                                                      : ErrorKind::Domain,
           explain(obstacle));
    }
  }

  const Call &call;
  const Function &function;
  Axis xs, ys;
  double low, high;
  bool isReversed, takesBooleans = false;

private:
  Value bound(size_t i) {
    Value given = xs.magnitude(call[i], "bounds");
    call.require(!isNan(given) &&
                     isFinite(given) == std::isfinite(toDouble(given)),
                 "bounds that a double can hold", call[i]);
    return given;
  }

  double at(double x) {
    Value y = function.call(call.settings, std::array{xs.amountAt(x)});
    if (y.is(Tag::Double) && !std::isnan(y.asDouble()))
      return y.asDouble();
    if ((y.is(Tag::Boolean) && !takesBooleans) ||
        (!toPlain(y).isNumber() && !y.is(Tag::Quantity)))
      fail(ErrorKind::Type, '`', call.builtin.name,
           "` needs a function that gives a number, not ", describe(y),
           y.is(Tag::Boolean) ? "; for `a == b`, write `a - b`" : "");
    double number = toDouble(ys.magnitude(y, "results"));
    if (std::isnan(number))
      fail(ErrorKind::Domain, "the function gives NaN at ", textAt(x));
    return number;
  }

  std::string textAt(double x) const { return briefText(xs.amountAt(x)); }

  std::string explain(const Obstacle &obstacle) {
    std::string place = textAt(obstacle.at);
    auto valueAt = [&](double x) {
      double y = at(x);
      return concat(briefText(ys.amountAt(y)), " at ", textAt(x));
    };
    switch (obstacle.kind) {
    case Obstacle::Kind::NoSignChange:
      return concat("the function must change sign between the bounds, but it "
                    "is ",
                    valueAt(low), " and ", valueAt(high));
    case Obstacle::Kind::Jump:
      return concat("the function changes sign at ", place,
                    " by a pole or a jump, which is no root");
    case Obstacle::Kind::Plateau:
      return concat("the function gives 0 all around ", place,
                    ", so no one root stands out; narrow the bounds");
    case Obstacle::Kind::Infinite:
      return concat("the function is infinite at ", place);
    case Obstacle::Kind::Diverges:
      return concat("the integral diverges towards ", place);
    case Obstacle::Kind::Inaccurate:
      return concat("the integral does not settle to 10 digits near ", place);
    case Obstacle::Kind::TooCostly:
      return concat("the integral does not settle within the limit of "
                    "2,000,000 samples; the function may oscillate near ",
                    place);
    case Obstacle::Kind::Unseen:
      return "the function gives 0 wherever it was tried; if it has a narrow "
             "peak, give finite bounds around that";
    }
    __builtin_unreachable();
  }
};
} // namespace

static Value solve(const Call &call) {
  Curve curve(call);
  curve.requireFinite();
  return curve.xs.amountAt(curve.apply(findRoot, curve.low, curve.high));
}

static Value roots(const Call &call) {
  Curve curve(call);
  curve.requireFinite();
  std::vector<double> found = curve.apply(findRoots, curve.low, curve.high);
  return generateVector(std::ssize(found),
                        [&](int64_t i) { return curve.xs.amountAt(found[i]); });
}

static Value integrate(const Call &call) {
  Curve curve(call);
  curve.takesBooleans = true;
  double area = 0;
  // Even over no range, only the function can say what the unit is.
  if (curve.low == curve.high)
    curve.apply(probe, curve.low);
  else
    area = curve.apply(findIntegral, curve.low, curve.high);
  if (curve.isReversed)
    area = 0 - area;
  // A percent is a fraction here, so its step is 1.
  return toPlain(curve.ys.amountAt(area)) *
         asStep(toPlain(curve.xs.amountAt(1)));
}

Rows calculusRows() {
  constexpr Builtin::Traits traits = yielding(callsBack(Gives::Anything));
  static constexpr Builtin rows[] = {
      {"solve", "function, low, high",
       "Where the function is 0, between bounds at which its signs differ.",
       solve, traits},
      {"roots", "function, low, high",
       "Each root at which it changes sign, looked for in 4,096 equal steps.",
       roots, traits},
      {"integrate", "function, a, b",
       "The integral from a to b, which may be infinite.", integrate, traits},
  };
  return rows;
}

} // namespace toolc::calc
