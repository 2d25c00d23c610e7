// Checks calls of built-ins, of fns and of plans.

#include "languages/qomn/ExpressionChecker.h"
#include "runtime/support/Spelling.h"

#include <algorithm>
#include <numbers>

namespace toolc::qomn {

std::vector<SyntaxNode> ExpressionChecker::argumentsOf(SyntaxNode call) {
  std::vector<SyntaxNode> arguments = call.field("arguments").children();
  for (SyntaxNode &argument : arguments) {
    if (!argument.is("named_argument"))
      continue;
    context.report(
        diag::foreignSyntax, argument.field("name").range(),
        "only a plan takes arguments by name; to compare, write `==`");
    argument = argument.field("value");
  }
  return arguments;
}

bool ExpressionChecker::requireCount(SyntaxNode call, size_t given,
                                     size_t wanted, std::string_view form) {
  if (given == wanted)
    return true;
  Diagnostic &error = context.report(
      diag::argumentCount, call.range(),
      concat(quote(call.field("function").text()), " takes ",
             countOf(wanted, "argument"), ", not ", std::to_string(given)));
  error.fix(std::string(form));
  return false;
}

Operand ExpressionChecker::skipCall(SyntaxNode call) {
  for (SyntaxNode argument : call.field("arguments").children())
    // A table's column is no value, and a misspelt `lookup` has one.
    if (!argument.is("member"))
      check(argument.is("named_argument") ? argument.field("value") : argument);
  return addUnknown(call.range());
}

Operand ExpressionChecker::checkCall(SyntaxNode call) {
  SyntaxNode callee = call.field("function");
  std::string_view name = callee.text();
  // A plan's own fn comes first, so that no later built-in can take its name.
  if (auto own = context.functionByName.find(name);
      own != context.functionByName.end())
    return context.mayCall(callee, own->second, place)
               ? checkApply(call, own->second)
               : skipCall(call);
  if (const plan::Builtin *builtin = plan::findFunction(name))
    return checkBuiltin(call, *builtin);

  constexpr std::string_view forms[] = {"cond",   "lookup", "band",
                                        "interp", "solve",  "sum"};
  if (std::ranges::count(forms, name) > 0) {
    context.requireExtension(callee.range(), quote(name));
    if (!context.compat)
      return addUnknown(call.range());
    if (name == "cond")
      return checkCond(call);
    if (name == "solve" || name == "sum")
      return name == "sum" ? checkSum(call) : checkSolve(call);
    if (name == "lookup")
      return checkRead(call, TableRead::Lookup);
    return checkRead(call,
                     name == "band" ? TableRead::Band : TableRead::Interp);
  }

  if (!isPlanCall(call))
    reportUnknownFunction(context, call);
  else if (!context.compat)
    context.requireExtension(callee.range(), "a call of a plan");
  else
    context
        .report(diag::invalidCall, call.range(),
                "a call of a plan must be the whole value of a let, whose name "
                "its outputs and verifications then take")
        .fix(concat("write `let r = ", name, "(…);`, and use `r.OUTPUT` here"));
  return skipCall(call);
}

Operand ExpressionChecker::checkBuiltin(SyntaxNode call,
                                        const plan::Builtin &builtin) {
  std::vector<Operand> arguments;
  for (SyntaxNode argument : argumentsOf(call)) {
    arguments.push_back(check(argument));
    requireArithmetic(arguments.back());
  }
  auto count = static_cast<unsigned>(arguments.size());
  if (builtin.isExtension)
    context.requireCompat(call.field("function").range(), quote(builtin.name),
                          fixWithoutExtension(builtin.name));
  if (builtin.isVariadic && count > builtin.arity())
    context.requireCompat(
        call.range(), concat(quote(builtin.name), " of more than two values"),
        concat("write `", builtin.name, "(a, ", builtin.name, "(b, c))`"));
  else if (bool isUsual =
               builtin.usualMistake && builtin.usualMistake->first == count;
           !requireCount(call, count, builtin.arity(),
                         isUsual ? builtin.usualMistake->second : ""))
    return addUnknown(call.range());

  Measure measure =
      dimensions.apply(builtin, arguments, {builtin.name, call.range()});
  if (builtin.constant == std::numbers::pi)
    measure = {.hasPi = true, .bareFactor = std::numbers::pi};
  return add(
      {.kind = builtin.constant ? Term::Kind::Literal : Term::Kind::Operation,
       .operands = count,
       .builtin = &builtin,
       .spelling = builtin.name,
       .literal = builtin.constant.value_or(0)},
      {ValueType::F64, call.range(), measure});
}

//===----------------------------------------------------------------------===//
// Fns and plans
//===----------------------------------------------------------------------===//

void ExpressionChecker::passArgument(Operand &argument,
                                     const Variable &parameter,
                                     std::string_view callee,
                                     const SourceFile &home) {
  give(argument, parameter.type.base,
       {Destination::Kind::Parameter,
        concat(quote(parameter.name), " of ", quote(callee)), parameter.measure,
        &home, parameter.range});
  if (parameter.isChecked)
    noteTested(argument);
}

Operand ExpressionChecker::checkApply(SyntaxNode call, size_t index) {
  const Function &callee = context.plan.functions[index];
  std::vector<Operand> arguments;
  for (SyntaxNode argument : argumentsOf(call))
    arguments.push_back(check(argument));
  if (!requireCount(call, arguments.size(), callee.parameters.size()))
    return addUnknown(call.range());
  for (size_t i = 0; i < arguments.size(); ++i)
    passArgument(arguments[i], context.plan.variables[callee.parameters[i]],
                 callee.name, context.source);
  context.addCall(callee.expansion, call.range());
  context.addSolves(callee.expansion.solveDepth, call.range());
  return add({.kind = Term::Kind::Apply,
              .operands = static_cast<unsigned>(arguments.size()),
              .spelling = callee.name,
              .variable = index},
             {callee.type, call.range(), callee.measure});
}

/// The parameter of `callee` that `name` names.
static std::optional<size_t>
findParameter(PlanContext &context, const Plan &callee, SyntaxNode name) {
  auto found = callee.variableByName.find(name.text());
  if (found != callee.variableByName.end() &&
      found->second < callee.parameterCount) {
    context.noteUse(callee.source, callee.variables[found->second].range,
                    name.range());
    return found->second;
  }
  SpellingSuggester suggester(name.text());
  for (size_t i = 0; i < callee.parameterCount; ++i)
    suggester.consider(callee.variables[i].name);
  context.report(
      diag::undefinedName, name.range(),
      concat(quote(callee.name), " has no parameter ", quote(name.text()),
             suggester.best()
                 ? concat("; did you mean ", quote(*suggester.best()), '?')
                 : ""));
  return std::nullopt;
}

void ExpressionChecker::checkPlanCall(SyntaxNode call, Variable &variable) {
  SyntaxNode name = call.field("function");
  context.requireExtension(name.range(), "a call of a plan");
  variable.measure = Measure::unknown();
  const Plan *callee = context.compat ? context.resolvePlan(name) : nullptr;
  if (!callee || !callee->isSound) {
    skipCall(call);
    return;
  }

  size_t errors = context.diagnostics.errorCount();
  std::vector<std::optional<SourceRange>> given(callee->parameterCount);
  bool hasNamed = false;
  std::vector<SyntaxNode> arguments = call.field("arguments").children();
  for (const SyntaxNode &node : arguments) {
    bool isNamed = node.is("named_argument");
    Operand argument = check(isNamed ? node.field("value") : node);
    std::optional<size_t> index;
    if (size_t position = &node - arguments.data(); isNamed)
      index = findParameter(context, *callee, node.field("name"));
    else if (hasNamed)
      context.report(diag::invalidCall, node.range(),
                     "an argument with no name cannot follow one with a name");
    else if (position < given.size())
      index = position;
    else if (position == given.size())
      requireCount(call, arguments.size(), given.size());
    hasNamed |= isNamed;
    if (!index)
      continue;

    const Variable &parameter = callee->variables[*index];
    if (given[*index])
      context
          .report(diag::invalidCall, node.range(),
                  quote(parameter.name) + " is given twice")
          .note(context.source, *given[*index], "it is first given here");
    given[*index] = node.range();
    passArgument(argument, parameter, callee->name, *callee->source);
    variable.argumentPlaces.push_back(*index);
  }

  std::string missing;
  for (size_t i = 0; i < given.size(); ++i)
    if (!given[i] && !callee->variables[i].defaultValue)
      missing +=
          concat(missing.empty() ? "" : ", ", quote(callee->variables[i].name));
  // A misspelt name is the likelier reason why one is missing.
  if (!missing.empty() && (context.diagnostics.errorCount() == errors ||
                           variable.argumentPlaces.size() == arguments.size()))
    context.report(diag::argumentCount, call.range(),
                   concat(quote(callee->name), " also needs ", missing));

  variable.callee = callee;
  context.plan.hasUnits |= callee->hasUnits;
  context.addCall(callee->expansion, call.range());
}

} // namespace toolc::qomn
