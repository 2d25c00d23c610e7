#include "runtime/expr/Units.h"
#include "runtime/expr/builtins/Families.h"
#include "runtime/math/Math.h"

#include <numbers>

namespace toolc::calc {

using std::numbers::pi;

namespace {
/// An argument as a number of radians or of degrees.
struct Angle {
  explicit Angle(const Call &call)
      : isDegrees(call.settings.degrees), size(call.amount(0)) {
    if (!size.is(Tag::Quantity))
      return;
    // Degrees are exact, so anything but radians is taken in them.
    Quantity const &quantity = call[0].as<Quantity>();
    isDegrees = scaleOf(quantity.unit).isExact();
    size = magnitudeIn(quantity, *parseUnit(isDegrees ? "deg" : "rad"))
               .value_or(Value());
    if (size.isNone())
      call.failType("a number or an angle", call[0]);
  }

  /// A result no larger than the rounding of the angle is that of a multiple of
  /// pi / 2.
  double inRadians(double (*function)(double)) const {
    double x = toDouble(size), result = function(x);
    return std::abs(result) < std::min(std::abs(x) * 0x1p-51, trigSnapBound)
               ? 0
               : result;
  }

  /// The sine of the angle plus `turn` degrees.
  double sineOfDegrees(int turn) const {
    if (!isFinite(size))
      return NAN;
    Value angle = (toDecimal(size) + turn) % 360;
    double sign = compare(angle, 180) > 0 ? -1 : 1;
    angle = angle % 180;
    angle = compare(angle, 90) > 0 ? 180 - angle : angle;
    if (equal(angle, 30))
      return sign / 2;
    return sign * (compare(angle, 45) >= 0
                       ? toolc_cos(toDouble(90 - angle) * pi / 180)
                       : toolc_sin(toDouble(angle) * pi / 180));
  }

  double sin() const {
    return isDegrees ? sineOfDegrees(0) : inRadians(toolc_sin);
  }
  double cos() const {
    return isDegrees ? sineOfDegrees(90) : inRadians(toolc_cos);
  }
  double tan() const {
    return isDegrees ? sin() / cos() + 0.0 : inRadians(toolc_tan);
  }

  bool isDegrees;
  Value size;
};
} // namespace

/// An angle in the unit of the settings. In degrees, what is a rounding away
/// from a multiple of 15 is that multiple.
static Value fromRadians(const Call &call, double radians) {
  if (!call.settings.degrees)
    return Value::real(radians);
  double degrees = radians / pi * 180, near = 15 * std::round(degrees / 15);
  return Value::real(
      std::abs(degrees - near) <= std::abs(near) * 0x1p-51 ? near : degrees);
}

static double withinOne(const Call &call) {
  call.require(!(std::abs(call.real(0)) > 1), "a number from -1 to 1", call[0]);
  return call.real(0);
}

static Value atan2(const Call &call) {
  // Adding to zero of the first's unit puts the second in that unit.
  Value y = call.amount(0),
        x = y.is(Tag::Quantity) ? y * 0 + call.amount(1) : call.number(1);
  return fromRadians(
      call, toolc_atan2(toDouble(magnitudeOf(y)), toDouble(magnitudeOf(x))));
}

static Value acosh(const Call &call) {
  call.require(!(call.real(0) < 1), "a number from 1 up", call[0]);
  return Value::real(std::acosh(call.real(0)));
}

static Value atanh(const Call &call) {
  call.require(!(std::abs(call.real(0)) >= 1), "a number between -1 and 1",
               call[0]);
  return Value::real(std::atanh(call.real(0)));
}

template <double (*Real)(double)>
static Value reciprocal(const Call &call) {
  return Value::real(1 / Real(call.real(0)));
}

Rows trigonometryRows() {
  using enum Primitive;
  using C = const Call &;
  constexpr Gives real = Gives::Double;
  static constexpr Builtin rows[] = {
      {"sin", "angle", "The sine.",
       [](C c) { return Value::real(Angle(c).sin()); }, each(real, Sin)},
      {"cos", "angle", "The cosine.",
       [](C c) { return Value::real(Angle(c).cos()); }, each(real, Cos)},
      {"tan", "angle", "The tangent.",
       [](C c) { return Value::real(Angle(c).tan()); }, each(real, Tan)},
      {"sec", "angle", "1 / cos.",
       [](C c) { return Value::real(1 / Angle(c).cos()); }, each(real)},
      {"csc", "angle", "1 / sin.",
       [](C c) { return Value::real(1 / Angle(c).sin()); }, each(real)},
      {"cot", "angle", "cos / sin.",
       [](C c) { return Value::real(Angle(c).cos() / Angle(c).sin()); },
       each(real)},
      {"asin", "x", "The angle whose sine is x.",
       [](C c) { return fromRadians(c, toolc_asin(withinOne(c))); },
       each(real, Asin)},
      {"acos", "x", "The angle whose cosine is x.",
       [](C c) { return fromRadians(c, toolc_acos(withinOne(c))); },
       each(real, Acos)},
      {"atan", "x", "The angle whose tangent is x.",
       [](C c) { return fromRadians(c, toolc_atan(c.real(0))); },
       each(real, Atan)},
      {"atan2", "y, x", "The angle of the point (x, y).", atan2, each(real)},
      {"sinh", "x", "The hyperbolic sine.", onDouble<std::sinh>, each(real)},
      {"cosh", "x", "The hyperbolic cosine.", onDouble<std::cosh>, each(real)},
      {"tanh", "x", "The hyperbolic tangent.", onDouble<std::tanh>, each(real)},
      {"sech", "x", "1 / cosh.", reciprocal<std::cosh>, each(real)},
      {"csch", "x", "1 / sinh.", reciprocal<std::sinh>, each(real)},
      {"coth", "x", "1 / tanh.", reciprocal<std::tanh>, each(real)},
      {"asinh", "x", "The inverse of `sinh`.", onDouble<std::asinh>,
       each(real)},
      {"acosh", "x", "The inverse of `cosh`.", acosh, each(real)},
      {"atanh", "x", "The inverse of `tanh`.", atanh, each(real)},
      {"deg2rad", "degrees", "Degrees as radians.",
       [](C c) { return Value::real(c.real(0) / 180 * pi); }, each(real)},
      {"rad2deg", "radians", "Radians as degrees.",
       [](C c) { return Value::real(c.real(0) / pi * 180); }, each(real)},
  };
  return rows;
}

} // namespace toolc::calc
