// Warns of what has the right dimension and yet is likely wrong: mostly the
// factors that a formula needed before its values had units.

#include "languages/qomn/Dimensions.h"

#include <algorithm>
#include <cmath>

namespace toolc::qomn {

//===----------------------------------------------------------------------===//
// Bare constants
//===----------------------------------------------------------------------===//

namespace {
struct UsualConstant {
  double value;
  std::string_view unit;
  /// Whether a formula has it only to make its units fit.
  bool isFactor = true;
};
} // namespace

static constexpr UsualConstant usualConstants[] = {
    {3960, "gpm*ft/hp"},
    {1714, "gpm*psi/hp"},
    {5252, "lbf*ft*rpm/hp"},
    {63025, "lbf*in*rpm/hp"},
    {9550, "N*m*rpm/kW"},
    {33000, "ft*lbf/min/hp"},
    {2.31, "ft/psi"},
    {0.433, "psi/ft"},
    {448.83, "gpm/cfs"},
    {745.7, "W/hp"},
    {25.4, "mm/in"},
    {304.8, "mm/ft"},
    {0.3048, "m/ft"},
    {9.81, "m/s^2", false},
    {9.81, "kN/m^3", false},
    {32.2, "ft/s^2", false},
    {386.1, "in/s^2", false},
    {1000, "kg/m^3", false},
    {62.4, "lb/ft^3", false},
    {62.4, "lbf/ft^3", false},
    {5.67e-8, "W/(m^2*K^4)", false},
    {8.314, "J/(mol*K)", false}};

/// Whether `a` could be `b`, rounded as a handbook would.
static bool isNear(double a, double b) { return std::abs(a / b - 1) < 0.0021; }

std::vector<std::string_view> usualUnitsOf(double value) {
  std::vector<std::string_view> found;
  for (const UsualConstant &constant : usualConstants)
    if (isNear(value, constant.value))
      found.push_back(constant.unit);
  return found;
}

/// Whether a formula is likely to hold `value` as a pure number, as those for
/// beams and circles do.
static bool isOrdinary(double value) {
  constexpr double others[] = {0.25, 0.5, 1.5, 24, 32, 48, 64, 384};
  return (value <= 16 && value == std::floor(value)) ||
         std::ranges::count(others, value) > 0;
}

Measure measureOfBareNumber(double value, std::string_view text,
                            SourceRange range) {
  Measure measure{.exact = units::parseRational(text), .bareFactor = value};
  if (!isOrdinary(value))
    measure.suspect = {range, value};
  return measure;
}

/// A well-known constant is the likeliest to have a unit, and then the one that
/// is furthest from 1.
static std::pair<bool, double> rankOf(const BareConstant &constant) {
  return {!usualUnitsOf(constant.value).empty(),
          std::abs(std::log(constant.value))};
}

void takeBareFactors(Measure &product, const Measure &factor,
                     units::Rational power) {
  product.hasPi |= factor.hasPi;
  if (factor.bareFactor != 1)
    product.bareFactor *= std::pow(factor.bareFactor, power.toDouble());
  if (!factor.suspect ||
      (product.suspect && rankOf(*product.suspect) >= rankOf(*factor.suspect)))
    return;
  if (auto total = units::multiply(factor.suspect->power, power))
    product.suspect = {factor.suspect->range, factor.suspect->value, *total};
}

//===----------------------------------------------------------------------===//
// Warnings
//===----------------------------------------------------------------------===//

/// Whether a volume for each revolution has been taken as one for each radian.
static bool isFlowFromTurns(const NamedUnit *from, const NamedUnit *to,
                            UnitPool &pool) {
  return from && units::turnPowerOf(from->terms) != 0 &&
         units::anglePowerOf(termsOf(to)) == 0 &&
         units::haveOneDimension(from->terms, pool.get("m^3/s")->terms);
}

void DimensionChecker::warnOfConversion(const Operand &operand,
                                        const NamedUnit *to, bool isDeclared) {
  const NamedUnit *from = operand.unit();
  if (operand.literal)
    return;
  if (isFlowFromTurns(from, to, context.units)) {
    context
        .report(diag::doubtfulUnit, operand.range,
                concat("from ", from->text, " to ", nameOf(to),
                       ", a revolution counts as 2π and not as 1"))
        .fix("give the volume the unit of a displacement, such as `cm^3/rev`");
    return;
  }

  const std::optional<BareConstant> &suspect = operand.measure.suspect;
  if (!suspect)
    return;
  std::string number = quote(context.source.text(suspect->range));
  const auto &conversion =
      std::get<units::Conversion>(context.units.route(from, to));
  double factor =
      conversion.divides ? 1 / conversion.factor : conversion.factor;
  // Degrees with `pi()` have a warning of their own.
  bool isChosen = isDeclared || (!to && !operand.measure.hasPi);
  if (isChosen && std::max(factor, 1 / factor) > 2 &&
      (isNear(operand.measure.bareFactor, factor) ||
       isNear(std::pow(suspect->value, suspect->power.toDouble()), factor))) {
    context
        .report(diag::convertedTwice, suspect->range,
                concat(number, " seems to convert ", nameOf(from), " to ",
                       nameOf(to), ", which the units do as well"))
        .note(context.source, operand.range, "this is converted")
        .fix("leave the factor out; if the formula needs it, declare it as a "
             "pure number, as in `const k: f64 = …;`");
    return;
  }

  const auto *usual = std::ranges::find_if(usualConstants, [&](auto &constant) {
    return constant.isFactor && isNear(suspect->value, constant.value);
  });
  if (from && usual != std::end(usualConstants))
    context
        .report(diag::convertedTwice, suspect->range,
                concat(number, " is usually a factor in ", usual->unit,
                       ", but here it is a pure number, and the units convert "
                       "by themselves"))
        .fix(concat("leave it out, or write `",
                    context.source.text(suspect->range), '[', usual->unit,
                    "]` to have it checked"));
}

void DimensionChecker::warnOfBareNumber(const Operand &operand,
                                        const NamedUnit *beside) {
  if (!operand.literal || operand.unit() || operand.isZero() || !beside ||
      beside->terms.size() != 1 || !units::isPure(beside->terms))
    return;
  bool isAngle = units::turnPowerOf(beside->terms) != 0;
  if (!isAngle && (units::anglePowerOf(beside->terms) != 0 ||
                   std::abs(*operand.literal) <= 1))
    return;
  std::string_view number = textOf(operand);
  context
      .report(diag::doubtfulUnit, operand.range,
              concat(quote(number), " has no unit, so it ",
                     isAngle ? "is in radians" : "is a fraction",
                     ", and not in ", beside->text))
      .fix(concat("write `", number, '[', beside->text, "]`",
                  isAngle ? concat(" or `", number, "[rad]`") : ""));
}

void DimensionChecker::notePiProduct(const Operand &left, const Operand &right,
                                     const Measure &product,
                                     SourceRange range) {
  // The angle may yet cancel, as in `pi() * r^2 * angle / 360[deg]`.
  for (const Operand *factor : {&right, &left})
    if (factor->measure.hasPi && !piProducts.empty() &&
        piProducts.back().begin >= factor->range.begin &&
        piProducts.back().end <= factor->range.end)
      piProducts.pop_back();
  if (product.hasPi && product.unit &&
      units::turnPowerOf(product.unit->terms) != 0)
    piProducts.push_back(range);
}

void DimensionChecker::finish() {
  for (SourceRange product : piProducts)
    context
        .report(diag::convertedTwice, product,
                "this product has both `pi()` and degrees or revolutions, "
                "whose unit already holds a π")
        .fix("leave out the factor such as `2 * pi()` or `pi() / 180`; if this "
             "π is a circle's, name that part of the product with `let`");
  piProducts.clear();
}

} // namespace toolc::qomn
