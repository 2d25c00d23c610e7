#include "languages/qomn/Dimensions.h"

#include <algorithm>

namespace toolc::qomn {

using plan::Dimensions;
using units::Mismatch;
using units::Rational;

static bool anyUnknown(std::span<const Operand> operands) {
  return std::ranges::any_of(operands, [](const Operand &operand) {
    return operand.measure.isUnknown;
  });
}

//===----------------------------------------------------------------------===//
// Conversions
//===----------------------------------------------------------------------===//

std::optional<Mismatch> DimensionChecker::convert(Operand &operand,
                                                  const NamedUnit *to) {
  const NamedUnit *from = operand.unit();
  if (from == to)
    return std::nullopt;
  Term &term = terms[operand.term];
  if (operand.isZero())
    term.type.unit = to;
  else if (const auto *mismatch =
               std::get_if<Mismatch>(&context.units.route(from, to)))
    return *mismatch;
  else
    term.conversions.push_back({ValueType::F64, to});
  return std::nullopt;
}

bool DimensionChecker::match(Operand &operand, const NamedUnit *to,
                             const Operand &other, const Site &site) {
  std::optional<Mismatch> mismatch = convert(operand, to);
  if (!mismatch)
    warnOfConversion(operand, to, /*isDeclared=*/false);
  else if (other.range.begin <= operand.range.begin)
    reportMismatch(other, operand, *mismatch, site);
  else
    reportMismatch(operand, other, *mismatch, site);
  return !mismatch;
}

Measure DimensionChecker::makePure(Operand &operand, std::string_view use) {
  if (!operand.unit())
    return operand.measure;
  if (std::optional<Mismatch> mismatch = convert(operand, nullptr)) {
    reportDimension(operand, use, *mismatch);
    return Measure::unknown();
  }
  warnOfConversion(operand, nullptr, /*isDeclared=*/false);
  return {};
}

Measure DimensionChecker::agree(std::span<Operand> operands, const Site &site) {
  if (anyUnknown(operands))
    return Measure::unknown();
  auto withUnit = std::ranges::find_if(operands, &Operand::unit);
  if (withUnit == operands.end())
    return {};

  const Operand &first = *std::ranges::find_if_not(operands, &Operand::isZero);
  auto point = std::ranges::find_if(operands, [](const Operand &operand) {
    return operand.is(Temperature::Point);
  });
  bool hasPlainNumber = std::ranges::any_of(operands, [](const Operand &each) {
    return !each.unit() && !each.isZero();
  });
  const NamedUnit *unit = first.unit();
  if (hasPlainNumber && units::isPure(termsOf(unit)))
    unit = nullptr;

  Measure result = Measure::of(unit);
  Temperature known = first.measure.temperature;
  for (Operand &operand : operands) {
    if ((point != operands.end() &&
         !mayStandBesidePoint(operand, *point, site)) ||
        !match(operand, unit, first, site))
      return Measure::unknown();
    if (!operand.isZero())
      known = eitherOf(known, operand.measure.temperature);
  }
  if (result.temperature == Temperature::Plain)
    result.temperature =
        point != operands.end() ? Temperature::Absolute : known;
  // A plain number beside a percentage is usual in a sum, as in `1 + rate`,
  // and beside a product, as in `price * rate < 1000`.
  bool isSum = site.verb == "add" || site.verb == "subtract";
  if (units::turnPowerOf(withUnit->unit()->terms) != 0 ||
      (withUnit->declaresUnit && !isSum))
    for (const Operand &operand : operands)
      warnOfBareNumber(operand, withUnit->unit());
  return result;
}

Measure DimensionChecker::give(Operand &operand,
                               const Destination &destination) {
  if (operand.measure.isUnknown || destination.measure.isUnknown ||
      !mayGiveTemperature(operand, destination))
    return Measure::unknown();
  const NamedUnit *unit = destination.measure.unit;
  if (std::optional<Mismatch> mismatch = convert(operand, unit)) {
    reportMismatch(operand, destination, *mismatch);
    return Measure::unknown();
  }
  if (!unit && !operand.unit())
    return operand.measure;
  warnOfConversion(operand, unit, /*isDeclared=*/true);
  warnOfBareNumber(operand, unit);

  Measure result = Measure::of(unit);
  if (result.temperature != Temperature::Plain)
    return result;
  if (operand.is(Temperature::Point) || operand.is(Temperature::Absolute))
    result.temperature = Temperature::Absolute;
  else if (operand.is(Temperature::Step))
    result.temperature = Temperature::Step;
  return result;
}

//===----------------------------------------------------------------------===//
// Arithmetic
//===----------------------------------------------------------------------===//

Measure DimensionChecker::add(Operand &left, Operand &right, bool subtracts,
                              const Site &site) {
  if (left.is(Temperature::Point) || right.is(Temperature::Point))
    return addToPoint(left, right, subtracts, site);
  Operand both[] = {left, right};
  Measure sum = agree(both, site);
  if (sum.temperature != Temperature::None &&
      units::thermalOf(sum.unit->terms) == units::Thermal::Either &&
      !left.isZero() && !right.isZero())
    sum.temperature =
        sumOf(left.measure.temperature, right.measure.temperature, subtracts);
  if (std::optional<Rational> a = left.measure.exact, b = right.measure.exact;
      a && b)
    sum.exact = units::add(*a, subtracts ? units::negate(*b) : *b);
  return sum;
}

Measure DimensionChecker::measureOf(const std::optional<units::Unit> &product,
                                    const Site &site) {
  if (!product) {
    context.report(diag::invalidExponent, site.range,
                   "the unit of this value would have too large an exponent");
    return Measure::unknown();
  }
  Measure measure = Measure::of(context.units.get(*product));
  if (measure.temperature != Temperature::None)
    measure.temperature = Temperature::Product;
  return measure;
}

Measure DimensionChecker::multiply(Operand &left, Operand &right, bool divides,
                                   const Site &site) {
  if (divides && right.is(Temperature::Point) && right.literal == 1.0)
    return readPoint(left, right, site);
  if (refusePoint(left, site) || refusePoint(right, site))
    return Measure::unknown();

  Measure product;
  if (left.unit() || right.unit()) {
    const units::Unit &a = termsOf(left.unit()), &b = termsOf(right.unit());
    product =
        measureOf(divides ? units::divide(a, b) : units::multiply(a, b), site);
    // A plain factor leaves a unit as it was spelt.
    if (product.unit && (!right.unit() || (!left.unit() && !divides)))
      product.unit = left.unit() ? left.unit() : right.unit();
    if (product.temperature != Temperature::None && units::isPure(b))
      product.temperature = multipleOf(left.measure.temperature);
    else if (product.temperature != Temperature::None && units::isPure(a))
      product.temperature = multipleOf(right.measure.temperature);
  } else if (std::optional<Rational> a = left.measure.exact,
             b = right.measure.exact;
             a && b) {
    product.exact = divides ? units::divide(*a, *b) : units::multiply(*a, *b);
  }
  takeBareFactors(product, left.measure, 1);
  takeBareFactors(product, right.measure, divides ? -1 : 1);
  notePiProduct(left, right, product, site.range);
  return product;
}

Measure DimensionChecker::raise(Operand &base, Rational exponent,
                                const Site &site) {
  if (refusePoint(base, site))
    return Measure::unknown();
  Measure result;
  if (base.unit() && !units::isPure(base.unit()->terms))
    result = measureOf(units::power(base.unit()->terms, exponent), site);
  else if (makePure(base, "the base of a power").isUnknown)
    return Measure::unknown();
  takeBareFactors(result, base.measure, exponent);
  return result;
}

Measure DimensionChecker::power(Operand &base, Operand &exponent,
                                const Site &site) {
  if (makePure(exponent, "an exponent").isUnknown || refusePoint(base, site))
    return Measure::unknown();
  if (exponent.measure.exact)
    return raise(base, *exponent.measure.exact, site);
  if (!base.unit() || units::isPure(base.unit()->terms))
    return makePure(base, "the base of a power").isUnknown ? Measure::unknown()
                                                           : Measure();

  Diagnostic &error = context.report(
      diag::invalidExponent, exponent.range,
      concat("the exponent of ", units::describe(base.unit()->terms),
             " must be a constant, such as `2`, `0.5` or `(2/3)`, made of "
             "short numbers and consts"));
  mark(error, base)
      .fix(concat(
          "an empirical formula says which unit it assumes; raise ",
          quote(concat('(', textOf(base), " / 1[", base.unit()->text, "])"))));
  return Measure::unknown();
}

Measure DimensionChecker::round(std::span<Operand> operands, const Site &site) {
  for (Operand &places : operands.subspan(1))
    if (makePure(places, "a number of places").isUnknown)
      return Measure::unknown();
  Operand &value = operands.front();
  if (!value.unit() || value.declaresUnit)
    return {value.unit(), value.measure.temperature};

  std::string fix =
      concat("name it first, as in ",
             quote(concat("let x: f64(", value.unit()->text,
                          ") = ", textOf(value), ';')),
             ", and ", quote(site.spelling), " works in that unit");
  if (!units::isPure(value.unit()->terms)) {
    context
        .report(diag::missingUnit, value.range,
                concat(quote(site.spelling),
                       " must know which unit to work "
                       "in, but this is ",
                       units::describe(value.unit()->terms),
                       " and not a name that declares its unit"))
        .fix(fix);
    return Measure::unknown();
  }
  if (units::turnPowerOf(value.unit()->terms) != 0)
    context
        .report(diag::doubtfulUnit, value.range,
                concat(quote(site.spelling),
                       " takes this as radians, since it is "
                       "not a name that declares its unit"))
        .fix(fix);
  return makePure(value, "a value to round");
}

Measure DimensionChecker::apply(const plan::Builtin &builtin,
                                std::span<Operand> operands, Site site) {
  if (anyUnknown(operands))
    return builtin.dimensions == Dimensions::Pure ||
                   builtin.dimensions == Dimensions::Comparison
               ? Measure()
               : Measure::unknown();
  auto hasPoint = [&] {
    return std::ranges::any_of(operands, [&](const Operand &operand) {
      return refusePoint(operand, site);
    });
  };
  switch (builtin.dimensions) {
  case Dimensions::Pure:
    for (Operand &operand : operands)
      if (operand.unit())
        makePure(operand, builtin.typing == plan::Typing::Logic
                              ? "a condition"
                              : "the argument of " + quote(site.spelling));
    return {};
  case Dimensions::Additive: {
    bool subtracts = builtin.symbol == "-";
    site.verb = subtracts ? "subtract" : "add";
    return add(operands[0], operands[1], subtracts, site);
  }
  case Dimensions::Product:
  case Dimensions::Quotient:
    return multiply(operands[0], operands[1],
                    builtin.dimensions == Dimensions::Quotient, site);
  case Dimensions::Power:
    return power(operands[0], operands[1], site);
  case Dimensions::Root:
    return raise(operands[0], *Rational::of(1, 2), site);
  case Dimensions::Signed: {
    if (hasPoint())
      return Measure::unknown();
    if (builtin.isFunction || operands.size() > 1)
      return agree(operands, site);
    Measure negated = operands[0].measure;
    negated.exact = negated.exact ? std::optional(units::negate(*negated.exact))
                                  : std::nullopt;
    if (negated.temperature == Temperature::Absolute)
      negated.temperature = Temperature::Unclear;
    return negated;
  }
  case Dimensions::Selection:
    site.verb = "compare";
    return agree(operands, site);
  case Dimensions::Comparison:
    site.verb = "compare";
    agree(operands, site);
    return {};
  case Dimensions::Direction:
    if (!hasPoint())
      agree(operands, site);
    return {};
  case Dimensions::Rounding:
    return round(operands, site);
  case Dimensions::Blend:
    break;
  }
  makePure(operands[2], "the last argument of " + quote(site.spelling));
  return agree(operands.first(2), site);
}

} // namespace toolc::qomn
