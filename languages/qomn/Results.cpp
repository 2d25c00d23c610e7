// Checks what a plan gives back: outputs' units, verifications and plots.

#include "languages/qomn/ExpressionChecker.h"

#include <algorithm>

namespace toolc::qomn {

/// Converts `value` to the unit that the string `written` spells, if it spells
/// one. On a pure number it is otherwise a label.
static Measure giveUnit(PlanContext &context, Operand value, SyntaxNode written,
                        std::string_view text, std::string name) {
  std::vector<Term> unused(1);
  DimensionChecker dimensions(context, unused);
  auto parsed = units::parse(text);
  if (auto *terms = std::get_if<units::Unit>(&parsed)) {
    Measure wanted =
        measureOfWritten(context, std::move(*terms), text, written.range());
    Measure given =
        dimensions.give(value, {Destination::Kind::Output, std::move(name),
                                wanted, &context.source, written.range()});
    // Only a let that declares kelvin settles what it is.
    if (given.temperature == Temperature::Plain)
      given.temperature = value.measure.temperature;
    return given;
  }

  const NamedUnit *unit = value.unit();
  // Under a label, degrees would be shown as radians, and a declared 5% as
  // 0.05. A price times a percentage is just a number.
  if (!unit || (units::isPure(unit->terms) && !value.declaresUnit &&
                units::turnPowerOf(unit->terms) == 0))
    return dimensions.makePure(value, name);
  context
      .report(diag::unknownUnit, written.range(),
              std::get<units::ParseError>(parsed).message)
      .note(context.source, value.range,
            concat("this is ", describe(value.measure),
                   ", so it needs a unit, and not just a label"));
  return Measure::unknown();
}

void checkOutputUnit(PlanContext &context, Output &output, SourceRange name,
                     SyntaxNode unit) {
  const Variable &variable = context.plan.variables[output.variable];
  ValueType base = variable.type.base;
  output.type = {base == ValueType::F32 ? ValueType::F64 : base};
  if (!context.plan.hasUnits || variable.measure.isUnknown || !isNumber(base))
    return;

  Operand value{.type = base,
                .range = name,
                .measure = variable.measure,
                .declaresUnit = !variable.declaredUnit.empty()};
  std::string title = "the output " + quote(variable.name);
  Measure measure = variable.measure;
  if (unit) {
    measure = giveUnit(context, value, unit, *output.unit, title);
  } else if (value.declaresUnit) {
    output.unit = variable.declaredUnit;
  } else if (measure.unit && units::isPure(measure.unit->terms)) {
    std::vector<Term> unused(1);
    measure = DimensionChecker(context, unused).makePure(value, title);
    if (variable.type.unit->terms.size() == 1 &&
        units::turnPowerOf(variable.type.unit->terms) != 0)
      context
          .report(diag::doubtfulUnit, name,
                  concat(title, " has no unit, so it is given in radians"))
          .fix(concat("add `unit \"", variable.type.unit->text,
                      "\"` or `unit \"rad\"`"));
  } else if (measure.unit) {
    context
        .report(diag::missingUnit, name,
                concat(title, " is ", units::describe(measure.unit->terms),
                       ", so it needs a unit"))
        .fix(variable.kind == Variable::Kind::Returned
                 ? concat("return a name that declares one, such as `let ",
                          variable.name, ": f64(", measure.unit->text, ")`")
                 : concat("add one after its label, such as `unit \"",
                          measure.unit->text, "\"`"));
  }
  if (measure.unit)
    output.type = {ValueType::F64, measure.unit};
  output.temperature = measure.temperature;
}

void checkVerification(PlanContext &context, SyntaxNode node) {
  SyntaxNode name = node.field("name"), condition = node.field("condition");
  context.requireExtension(node.allChildren().front().range(), "`verify`");
  context.checkName(name);
  ExpressionChecker checker(context, Place::Assert);
  Verification::Ratio ratio = checker.checkCondition(condition).ratio;
  Verification verification{std::string(name.text()), name.range(),
                            checker.finish(condition), ratio};
  if (SyntaxNode label = node.field("label"))
    verification.label = checkString(context, label);
  else
    context.report(diag::incompleteStatement, name.range(),
                   "a verification needs a label; add `label \"…\"` after its "
                   "condition");
  if (SyntaxNode source = node.field("source"))
    verification.source = checkString(context, source);

  Plan &plan = context.plan;
  if (auto [first, isNew] = plan.verificationByName.emplace(
          name.text(), plan.verifications.size());
      !isNew)
    context.reportDuplicate("a verification", name.text(), name.range(),
                            plan.verifications[first->second].range);
  plan.verifications.push_back(std::move(verification));
}

void checkPlot(PlanContext &context, SyntaxNode node) {
  SyntaxNode name = node.field("function"), unit = node.field("unit");
  context.requireExtension(node.allChildren().front().range(), "`plot`");
  ExpressionChecker checker(context, Place::Other);
  Operand ends[] = {checker.check(node.field("low")),
                    checker.check(node.field("high"))};
  auto found = context.functionByName.find(name.text());
  if (found == context.functionByName.end()) {
    context
        .report(diag::undefinedName, name.range(),
                concat("`plot` draws a fn, and there is no fn ",
                       quote(name.text())))
        .fix(concat("define `fn ", name.text(), "(x: f64) = …;`"));
    return;
  }
  const Function &function = context.plan.functions[found->second];
  context.noteUse(&context.source, function.range, name.range());
  const Variable *parameter =
      function.parameters.size() == 1
          ? &context.plan.variables[function.parameters.front()]
          : nullptr;
  if (!parameter || parameter->type.base != ValueType::F64 ||
      !isNumber(function.type)) {
    context
        .report(diag::typeMismatch, name.range(),
                "`plot` draws a fn that takes one `f64` and gives a number")
        .note(context.source, function.range, "it is defined here");
    return;
  }
  for (Operand &end : ends)
    checker.give(end, ValueType::F64,
                 {Destination::Kind::Parameter,
                  concat(quote(parameter->name), " of ", quote(function.name)),
                  parameter->measure, &context.source, parameter->range});

  SyntaxNode label = node.field("label");
  Plot plot{.function = found->second,
            .ends = checker.finish(node),
            .label = label ? checkString(context, label) : function.name,
            .range = node.range()};
  plot.ends.range = ends[0].range.through(ends[1].range);
  if (unit)
    plot.unit = checkString(context, unit);
  if (unit && context.plan.hasUnits && !function.measure.isUnknown)
    giveUnit(context, {function.type, name.range(), function.measure}, unit,
             *plot.unit, "the plot of " + quote(function.name));
  context.plan.plots.push_back(std::move(plot));
}

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

// A verification `v` of a call `b` is the caller's as `b_v`, and gives the
// further outputs `b_v` and `b_v_ratio`. To list every such name would take
// cubic time in a chain of calls, so names are taken apart instead.

/// Calls `visit` with each call of `plan` whose name, and `_`, start `name`.
/// Stops at the first for which it gives true, and returns that.
template <typename Visit>
static const Variable *findCallBefore(const Plan &plan, std::string_view name,
                                      const Visit &visit) {
  for (size_t end = name.find('_'); end != std::string_view::npos;
       end = name.find('_', end + 1))
    if (auto found = plan.variableByName.find(name.substr(0, end));
        found != plan.variableByName.end())
      if (const Variable &call = plan.variables[found->second];
          call.callee && visit(call, name.substr(end + 1)))
        return &call;
  return nullptr;
}

static bool isFurtherOutput(const Plan &plan, std::string_view name);

/// The call in `plan` that gives the further output `name`, or null.
static const Variable *findCallGiving(const Plan &plan, std::string_view name) {
  return findCallBefore(plan, name,
                        [](const Variable &call, std::string_view rest) {
                          return isFurtherOutput(*call.callee, rest);
                        });
}

/// The verification of `plan` itself whose ratio is `name`, or null.
static const Verification *findRatio(const Plan &plan, std::string_view name) {
  constexpr std::string_view suffix = "_ratio";
  if (!name.ends_with(suffix))
    return nullptr;
  auto found =
      plan.verificationByName.find(name.substr(0, name.size() - suffix.size()));
  return found == plan.verificationByName.end()
             ? nullptr
             : &plan.verifications[found->second];
}

static bool isFurtherOutput(const Plan &plan, std::string_view name) {
  return plan.verificationByName.contains(name) || findRatio(plan, name) ||
         findCallGiving(plan, name);
}

/// A further output that `plan` gives, after `prefix`, and `other` gives too.
static std::optional<std::string>
findShared(const Plan &plan, const std::string &prefix, const Plan &other) {
  std::vector<std::pair<const Plan *, std::string>> waiting = {{&plan, prefix}};
  while (!waiting.empty()) {
    auto [next, start] = std::move(waiting.back());
    waiting.pop_back();
    for (const Verification &verification : next->verifications)
      for (std::string_view suffix : {"", "_ratio"})
        if (std::string name = concat(start, verification.name, suffix);
            isFurtherOutput(other, name))
          return name;
    for (const Variable &call : next->variables)
      if (call.callee)
        waiting.emplace_back(call.callee, concat(start, call.name, '_'));
  }
  return std::nullopt;
}

void checkResultNames(PlanContext &context) {
  const Plan &plan = context.plan;
  auto report = [&](std::string_view name, SourceRange range, SourceRange other,
                    std::string_view why) {
    context
        .report(
            diag::duplicateName, range,
            concat("two of this plan's results would be called ", quote(name)))
        .note(context.source, other, std::string(why));
  };
  constexpr std::string_view
      byVerification = "a verification gives its name, and that with `_ratio`",
      byCall = "the verifications of this call start with its name";
  auto checkName = [&](std::string_view name, SourceRange range) {
    if (const Variable *call = findCallGiving(plan, name))
      report(name, range, call->range, byCall);
  };

  for (const Output &output : plan.outputs) {
    std::string_view name = plan.variables[output.variable].name;
    if (auto same = plan.verificationByName.find(name);
        same != plan.verificationByName.end())
      report(name, output.range, plan.verifications[same->second].range,
             byVerification);
    else if (const Verification *ratio = findRatio(plan, name))
      report(name, output.range, ratio->range, byVerification);
    else
      checkName(name, output.range);
  }
  for (const Verification &verification : plan.verifications) {
    if (const Verification *ratio = findRatio(plan, verification.name))
      report(verification.name, verification.range, ratio->range,
             byVerification);
    else if (findCallGiving(plan, verification.name))
      checkName(verification.name, verification.range);
    else
      checkName(verification.name + "_ratio", verification.range);
  }
  if (plan.expansion.isRefused)
    return;
  for (const Variable &call : plan.variables)
    if (call.callee)
      findCallBefore(
          plan, call.name, [&](const Variable &other, std::string_view rest) {
            auto shared =
                findShared(*call.callee, concat(rest, '_'), *other.callee);
            if (shared)
              report(concat(other.name, '_', *shared), call.range, other.range,
                     byCall);
            return shared.has_value();
          });
}

} // namespace toolc::qomn
