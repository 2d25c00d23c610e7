// Checks types, and the ranges and defaults of parameters.

#include "languages/qomn/PlanContext.h"

#include <map>

namespace toolc::qomn {

static ValueType checkBaseType(PlanContext &context, SyntaxNode type) {
  if (std::optional<ValueType> known = plan::findType(type.text()))
    return *known;

  static const std::map<std::string_view, ValueType> likely = {
      {"int", ValueType::I64},      {"integer", ValueType::I64},
      {"i32", ValueType::I64},      {"string", ValueType::Str},
      {"text", ValueType::Str},     {"str", ValueType::Str},
      {"boolean", ValueType::Bool}, {"bool", ValueType::Bool}};
  auto found = likely.find(toLowerAscii(type.text()));
  ValueType meant = found == likely.end() ? ValueType::F64 : found->second;
  bool isUnit = context.compat && found == likely.end() &&
                std::holds_alternative<units::Unit>(units::parse(type.text()));
  context
      .report(diag::unknownType, type.range(),
              quote(type.text()) +
                  " is not a type; those are f64, f32, i64, bool and str")
      .fix(isUnit ? concat("write `f64(", type.text(), ")`")
                  : "write " + quote(nameOf(meant)));
  return meant;
}

Declaration checkDeclaration(PlanContext &context, SyntaxNode node) {
  SyntaxNode name = node.field("name"), type = node.field("type");
  Declaration declared{name.text(), name.range()};
  if (!type)
    return declared;
  declared.range = name.range().through(type.range());
  declared.type.base = checkBaseType(context, type);
  declared.measure.isUnknown = !plan::findType(type.text());

  SyntaxNode unit = node.field("unit");
  if (!unit)
    return declared;
  for (SyntaxNode token : node.allChildren())
    if (token.is(")"))
      declared.range = name.range().through(token.range());
  declared.measure = checkUnit(context, unit);
  declared.unitText = unit.text();
  if (declared.type.base != ValueType::F64) {
    context
        .report(diag::typeMismatch, type.range(),
                concat("only an `f64` can have a unit, and this is ",
                       quote(type.text())))
        .fix(concat("write `f64(", unit.text(), ")`"));
    declared.measure = Measure::unknown();
  }
  declared.type.unit = declared.measure.unit;
  return declared;
}

void requireType(PlanContext &context, SyntaxNode node) {
  SyntaxNode name = node.field("name");
  if (!node.field("type"))
    context.report(diag::missingType, name.range(),
                   concat(quote(name.text()), " needs a type; write `",
                          name.text(), ": f64` for a number"));
}

Declaration checkPlainParameter(PlanContext &context, SyntaxNode node,
                                std::string_view what) {
  context.checkName(node.field("name"));
  if (SyntaxNode range = node.field("range"))
    context.report(diag::invalidRange, range.range(),
                   concat(what, " has no range; only a plan's parameter does"));
  if (SyntaxNode value = node.field("default"))
    context.report(
        diag::invalidDefault, value.range(),
        concat(what, " has no default; only a plan's parameter does"));
  Declaration declared = checkDeclaration(context, node);
  if (declared.type.base == ValueType::F32) {
    context
        .report(diag::typeMismatch, node.field("type").range(),
                concat(what, " cannot be an `f32`"))
        .fix("write `f64`");
    declared.type.base = ValueType::F64;
  }
  return declared;
}

/// An `f32` is rounded on entry, so it is compared as it will then be.
static bool isBelow(const Scalar &a, const Scalar &b, ValueType type) {
  if (type != ValueType::F32)
    return a < b;
  return static_cast<float>(std::get<double>(a)) <
         static_cast<float>(std::get<double>(b));
}

static void checkRange(PlanContext &context, SyntaxNode range,
                       const Declaration &declared, Variable &parameter) {
  context.requireExtension(range.range(), "a range");
  parameter.isChecked = true;
  ValueType type = declared.type.base;
  SyntaxNode low = range.field("low"), high = range.field("high");
  if (!isNumber(type)) {
    context.report(diag::invalidRange, range.range(),
                   concat("only a number has a range, and ",
                          quote(declared.name), " is a `", nameOf(type), '`'));
    return;
  }
  if (low)
    parameter.low = checkLiteral(context, low, LiteralUse::RangeEnd, declared);
  if (high)
    parameter.high =
        checkLiteral(context, high, LiteralUse::RangeEnd, declared);
  if (parameter.low && parameter.high &&
      isBelow(*parameter.high, *parameter.low, type)) {
    context
        .report(diag::invalidRange, range.range(),
                "this range is empty, since its first end is above its second")
        .fix(concat("write `[", high.text(), "..", low.text(), "]`"));
    parameter.low = parameter.high = std::nullopt;
  }
}

void checkParameter(PlanContext &context, SyntaxNode node,
                    Variable &parameter) {
  requireType(context, node);
  Declaration declared = checkDeclaration(context, node);
  parameter.type = declared.type;
  parameter.measure = declared.measure;
  parameter.declaredUnit = declared.unitText;
  parameter.comment = commentAfter(node);
  SyntaxNode range = node.field("range"), value = node.field("default");
  if (range)
    checkRange(context, range, declared, parameter);
  if (value)
    parameter.defaultValue =
        checkLiteral(context, value, LiteralUse::Default, declared);

  const std::optional<Scalar> &given = parameter.defaultValue;
  ValueType type = declared.type.base;
  if (given && ((parameter.low && isBelow(*given, *parameter.low, type)) ||
                (parameter.high && isBelow(*parameter.high, *given, type))))
    context
        .report(diag::invalidDefault, value.range(),
                concat("the default of ", quote(declared.name),
                       " is outside its range"))
        .note(context.source, range.range(), "this is its range");
}

} // namespace toolc::qomn
