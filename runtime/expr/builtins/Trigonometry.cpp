#include "runtime/expr/Units.h"
#include "runtime/expr/builtins/RealFunctions.h"
#include "runtime/math/Math.h"

#include <numbers>

namespace toolc::calc {

using std::numbers::pi;

template <double (*Real)(double)>
static double reciprocal(double x) {
  return 1 / Real(x);
}

static double cotangent(double x) { return toolc_cos(x) / toolc_sin(x); }

/// A function of a short fraction of radians, from its values at the doubles on
/// each side. Loops ask for many of these, and this is far quicker than MPFR.
/// Gives nothing where the function may curve between them.
static std::optional<double> interpolate(double (*function)(double),
                                         const Value &angle) {
  constexpr double largest = 0x1p24, steepest = 1e-8;
  double x = toDouble(angle);
  if (!angle.is(Tag::Fraction) || isLong(angle) || std::abs(x) > largest)
    return std::nullopt;
  const mpq_class &fraction = angle.as<Fraction>().value;
  double divisor = fraction.get_den().get_d(),
         rest = std::fma(-x, divisor, fraction.get_num().get_d()) / divisor;
  double next = std::nextafter(x, std::copysign(INFINITY, rest)),
         here = function(x), rise = function(next) - here;
  if (!(std::abs(rise) <= std::abs(here) * steepest))
    return std::nullopt;
  return here + rise * (rest / (next - x));
}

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
    if (isDegrees || size.isExact() || !quantity.magnitude.isExact())
      return;
    // A prefix scales radians exactly, though their own scale is a double.
    Value factor = Value::real(
        toDigits(toDouble(scaleOf(quantity.unit) / scaleOf(*parseUnit("rad"))),
                 printedDigits));
    if (isRound(factor))
      exactSize = quantity.magnitude * toExact(factor);
  }

  /// Gives `quick` unless the angle is exact radians, and that is wrong.
  Value checked(double quick, const RealFunction &function) const {
    const Value &exact = exactSize.isNone() ? size : exactSize;
    if (isDegrees || !exact.isExact())
      return Value::real(quick);
    // An exact angle is no multiple of pi / 2, so its result is never snapped.
    bool isPlain = exactSize.isNone() && quick != 0 && std::isfinite(quick);
    if (isPlain && !needsRounding(exact))
      return Value::real(quick);
    std::optional<double> near = interpolate(function.quick, exact);
    return Value::real(keepIfRight(quick, near ? *near : function(exact)));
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
  double sec() const { return 1 / cos(); }
  double csc() const { return 1 / sin(); }
  double cot() const { return cos() / sin(); }

  bool isDegrees;
  Value size;
  /// The same in radians, if it is exact and `size` is not.
  Value exactSize;
};
} // namespace

/// `Quick` and `Slow` take radians, and snap nothing to zero.
template <double (Angle::*Function)() const, double (*Quick)(double),
          Precise::Unary *Slow>
static Value ofAngle(const Call &call) {
  Angle angle(call);
  return angle.checked((angle.*Function)(), {Quick, Slow, Period::Short});
}

/// An angle in the unit of the settings. In degrees, what is a rounding away
/// from a multiple of 15 is that multiple.
static Value fromRadians(const Call &call, double radians) {
  if (!call.settings.degrees)
    return Value::real(radians);
  double degrees = radians / pi * 180, near = 15 * std::round(degrees / 15);
  return Value::real(
      std::abs(degrees - near) <= std::abs(near) * 0x1p-51 ? near : degrees);
}

template <double (*Quick)(double), Precise::Unary *Slow>
static Value ofRatio(const Call &call) {
  Value x = call.number(0);
  call.require(!(compare(absolute(x), 1) > 0), "a number from -1 to 1",
               call[0]);
  return fromRadians(call, RealFunction{Quick, Slow}(x));
}

static Value atan2(const Call &call) {
  // Adding to zero of the first's unit puts the second in that unit.
  Value first = call.amount(0), y = magnitudeOf(first);
  Value zero =
      (anyNumber(call[1], isBeyondDoubles) ? mapMagnitude(first, toExact)
                                           : first) *
      0;
  Value x = magnitudeOf(first.is(Tag::Quantity) ? zero + call.amount(1)
                                                : call.number(1));
  double radians = toolc_atan2(toDouble(y), toDouble(x));
  if (isBeyondDoubles(y) || isBeyondDoubles(x)) {
    Precise careful =
        Precise::of(y).apply(mpfr_atan2, Precise::of(x), resultBits);
    radians = keepIfRight(radians, static_cast<double>(careful));
  }
  return fromRadians(call, radians);
}

static Value acosh(const Call &call) {
  Value x = call.number(0);
  call.require(!(compare(x, 1) < 0), "a number from 1 up", call[0]);
  return Value::real(RealFunction{std::acosh, mpfr_acosh}(x));
}

static Value atanh(const Call &call) {
  Value x = call.number(0);
  call.require(!(compare(absolute(x), 1) >= 0), "a number between -1 and 1",
               call[0]);
  double quick = std::atanh(toDouble(x));
  if (std::abs(quick) < 1 || isSettled(x, quick, std::atanh))
    return Value::real(quick);
  // Near an end, what matters is how near.
  Precise ratio = Precise::of(1 + x) / Precise::of(1 - x);
  return Value::real(keepIfRight(
      quick, static_cast<double>(ratio.apply(mpfr_log, resultBits)) / 2));
}

/// The argument over `from` and times `to`.
static Value rescaleAngle(const Call &call, double from, double to) {
  return Value::real(toDouble(call.number(0) / Value::real(from)) * to);
}

Rows trigonometryRows() {
  using enum Primitive;
  using C = const Call &;
  constexpr Gives real = Gives::Double;
  static constexpr Builtin rows[] = {
      {"sin", "angle", "The sine.", ofAngle<&Angle::sin, toolc_sin, mpfr_sin>,
       each(real, Sin)},
      {"cos", "angle", "The cosine.", ofAngle<&Angle::cos, toolc_cos, mpfr_cos>,
       each(real, Cos)},
      {"tan", "angle", "The tangent.",
       ofAngle<&Angle::tan, toolc_tan, mpfr_tan>, each(real, Tan)},
      {"sec", "angle", "1 / cos.",
       ofAngle<&Angle::sec, reciprocal<toolc_cos>, mpfr_sec>, each(real)},
      {"csc", "angle", "1 / sin.",
       ofAngle<&Angle::csc, reciprocal<toolc_sin>, mpfr_csc>, each(real)},
      {"cot", "angle", "cos / sin.", ofAngle<&Angle::cot, cotangent, mpfr_cot>,
       each(real)},
      {"asin", "x", "The angle whose sine is x.",
       ofRatio<toolc_asin, mpfr_asin>, each(real, Asin)},
      {"acos", "x", "The angle whose cosine is x.",
       ofRatio<toolc_acos, mpfr_acos>, each(real, Acos)},
      {"atan", "x", "The angle whose tangent is x.",
       [](C c) { return fromRadians(c, toolc_atan(c.real(0))); },
       each(real, Atan)},
      {"atan2", "y, x", "The angle of the point (x, y).", atan2, each(real)},
      {"sinh", "x", "The hyperbolic sine.", everywhere<std::sinh, mpfr_sinh>,
       each(real)},
      {"cosh", "x", "The hyperbolic cosine.", everywhere<std::cosh, mpfr_cosh>,
       each(real)},
      {"tanh", "x", "The hyperbolic tangent.", everywhere<std::tanh, mpfr_tanh>,
       each(real)},
      {"sech", "x", "1 / cosh.", everywhere<reciprocal<std::cosh>, mpfr_sech>,
       each(real)},
      {"csch", "x", "1 / sinh.", everywhere<reciprocal<std::sinh>, mpfr_csch>,
       each(real)},
      {"coth", "x", "1 / tanh.", everywhere<reciprocal<std::tanh>, mpfr_coth>,
       each(real)},
      {"asinh", "x", "The inverse of `sinh`.",
       everywhere<std::asinh, mpfr_asinh>, each(real)},
      {"acosh", "x", "The inverse of `cosh`.", acosh, each(real)},
      {"atanh", "x", "The inverse of `tanh`.", atanh, each(real)},
      {"deg2rad", "degrees", "Degrees as radians.",
       [](C c) { return rescaleAngle(c, 180, pi); }, each(real)},
      {"rad2deg", "radians", "Radians as degrees.",
       [](C c) { return rescaleAngle(c, pi, 180); }, each(real)},
  };
  return rows;
}

} // namespace toolc::calc
