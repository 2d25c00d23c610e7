// Checks one plan and its statements.

#include "languages/qomn/ExpressionChecker.h"

#include <algorithm>

namespace toolc::qomn {

namespace {
class PlanChecker {
public:
  explicit PlanChecker(PlanContext &context)
      : context(context), plan(context.plan) {}

  void check(SyntaxNode node);
  void advise();

private:
  size_t declare(Variable::Kind kind, SyntaxNode name);
  void declareItem(SyntaxNode item);
  void checkParameters(SyntaxNode list);
  void define(Variable &variable, SyntaxNode node);
  void defineFunction(Function &function, SyntaxNode node);
  void checkFormula(SyntaxNode node);
  void checkAssert(SyntaxNode node);
  void checkOutput(SyntaxNode node);
  void checkReturn(SyntaxNode node);
  void checkOutputs(const std::vector<SyntaxNode> &items);

  PlanContext &context;
  Plan &plan;
  UniqueNames formulas{"a formula"}, outputs{"an output"}, keys{"a result"},
      tables{"a table"}, functions{"a fn"};
  /// The entries of `return`, which an output may also name.
  std::unordered_map<std::string_view, size_t> returned;
};
} // namespace

static bool isBinding(SyntaxNode item) {
  return item.is("const") || item.is("let");
}

size_t PlanChecker::declare(Variable::Kind kind, SyntaxNode name) {
  size_t index = plan.variables.size();
  plan.variables.push_back({kind, std::string(name.text()), name.range()});
  // So that a use before its definition brings no further errors.
  plan.variables.back().measure = Measure::unknown();
  context.checkName(name);
  if (kind == Variable::Kind::Returned) {
    keys.add(context, name.text(), name.range());
    returned.emplace(name.text(), index);
  } else if (auto [first, isNew] =
                 plan.variableByName.emplace(name.text(), index);
             !isNew) {
    constexpr std::string_view kinds[] = {"a parameter", "a const", "a let"};
    const Variable &earlier = plan.variables[first->second];
    context.reportDuplicate(kinds[static_cast<int>(earlier.kind)], name.text(),
                            name.range(), earlier.range);
  }
  return index;
}

void PlanChecker::declareItem(SyntaxNode item) {
  std::string_view kind = item.kind();
  if (kind == "let" || kind == "const") {
    declare(kind == "let" ? Variable::Kind::Let : Variable::Kind::Const,
            item.field("name"));
  } else if (kind == "table") {
    const Table &table = plan.tables.emplace_back(checkTable(context, item));
    tables.add(context, table.name, table.range);
    context.tableByName.emplace(table.name, &table);
  } else if (kind == "fn") {
    SyntaxNode name = item.field("name");
    context.requireExtension(item.allChildren().front().range(), "`fn`");
    context.checkName(name);
    if (name.text().starts_with("plan_"))
      context.report(diag::invalidName, name.range(),
                     "only a plan's name may start with `plan_`");
    functions.add(context, name.text(), name.range());
    context.functionByName.emplace(name.text(), plan.functions.size());
    plan.functions.push_back({.name = std::string(name.text()),
                              .range = name.range(),
                              .variablesBefore = plan.variables.size()});
  } else if (kind == "use") {
    context.report(diag::misplacedStatement, item.range(),
                   "`use` stands at the top of a file; move it above the plan");
  }
}

void PlanChecker::checkParameters(SyntaxNode list) {
  bool afterDefault = false;
  for (SyntaxNode node : list.children()) {
    Variable &parameter =
        plan.variables[declare(Variable::Kind::Parameter, node.field("name"))];
    checkParameter(context, node, parameter);
    if (node.field("default"))
      afterDefault = true;
    else if (afterDefault)
      context.requireCompat(parameter.range,
                            "a required parameter after one with a default",
                            concat("move ", quote(parameter.name), " forward"));
  }
  plan.parameterCount = plan.variables.size();
  plan.expansion.size += 4 * plan.parameterCount;
}

/// What is still known of a value when it is reached through a name.
static Measure named(Measure measure, bool isConst) {
  if (!isConst)
    measure.exact.reset();
  // The π of an area has nothing to do with an angle that it later meets.
  measure.hasPi &= !measure.unit;
  return measure;
}

/// Whether a plan's ops will stand in the order of its statements, `items`.
static bool runsAsWritten(const Plan &plan, std::span<const SyntaxNode> items) {
  static constexpr std::string_view runOrder[] = {"const", "let", "assert",
                                                  "verify", "return"};
  const std::string_view *reached = runOrder;
  auto function = plan.functions.begin();
  for (SyntaxNode item : items) {
    std::string_view kind = item.kind();
    if (kind == "fn")
      kind = (function++)->isConstant ? "const" : "let";
    const std::string_view *stage = std::ranges::find(runOrder, kind);
    if (stage < reached)
      return false;
    if (stage != std::end(runOrder))
      reached = stage;
  }
  return true;
}

void PlanChecker::define(Variable &variable, SyntaxNode node) {
  bool isConst = variable.kind == Variable::Kind::Const;
  SyntaxNode value = node.field("value"), type = node.field("type");
  ExpressionChecker checker(context, isConst ? Place::Const : Place::Other);
  variable.comment = commentAfter(node);
  if (isBinding(node) && isPlanCall(value)) {
    if (type)
      context.report(diag::invalidCall, type.range(),
                     concat("a call of a plan has no type; give one to a let "
                            "that names `",
                            variable.name, ".OUTPUT`"));
    checker.checkPlanCall(value, variable);
    variable.value = checker.finish(value);
    return;
  }

  Operand operand = checker.checkValue(value);
  Measure measure = operand.measure;
  ValueType base = operand.type;
  // The output of `return { M: M }` takes the unit that `M` declares.
  if (!isBinding(node) && operand.declaresUnit && measure.unit)
    variable.declaredUnit = measure.unit->text;
  if (type) {
    if (!node.field("unit"))
      context.requireExtension(type.range(), "a type for a const or a let");
    Declaration declared = checkDeclaration(context, node);
    base = declared.type.base;
    Measure given = checker.give(
        operand, base,
        Destination::of(declared, context.source, Destination::Kind::Binding));
    // After a mistake, what follows is checked against what was declared.
    measure = given.isUnknown ? declared.measure
                              : Measure{given.unit, given.temperature};
    if (base == ValueType::F64)
      measure.exact = given.exact;
    variable.declaredUnit = declared.unitText;
  }
  variable.value = checker.finish(value);
  variable.measure = named(measure, isConst);
  variable.type = {base == ValueType::F32 ? ValueType::F64 : base,
                   measure.unit};
}

void PlanChecker::defineFunction(Function &function, SyntaxNode node) {
  function.comment = commentAfter(node);
  UniqueNames names("a parameter");
  for (SyntaxNode parameter : node.field("parameters").children()) {
    Declaration declared =
        checkPlainParameter(context, parameter, "a fn's parameter");
    SourceRange range = parameter.field("name").range();
    names.add(context, declared.name, range);
    function.parameters.push_back(plan.variables.size());
    plan.variables.push_back({Variable::Kind::Bound, std::string(declared.name),
                              range, declared.type, declared.measure,
                              declared.unitText});
  }
  context.bound = function.parameters;
  context.function = &function;
  ExpressionChecker checker(context, Place::Other);
  Operand result = checker.check(node.field("value"));
  function.body = checker.finish(node.field("value"));
  function.type = result.type == ValueType::F32 ? ValueType::F64 : result.type;
  function.measure = named(result.measure, /*isConst=*/false);
  plan.expansion.size += 2 * function.body.terms.size();
  context.function = nullptr;
  context.bound.clear();
}

void PlanChecker::checkFormula(SyntaxNode node) {
  SyntaxNode name = node.field("name"), text = node.field("text");
  std::string formula = checkString(context, text);
  if (!name)
    context.requireCompat(text.range(), "a formula with no name",
                          "write `formula \"Name\": \"…\";`");
  plan.formulas.emplace_back(name ? checkString(context, name) : formula,
                             formula);
  formulas.add(context, plan.formulas.back().first,
               (name ? name : text).range());
}

void PlanChecker::checkAssert(SyntaxNode node) {
  ExpressionChecker checker(context, Place::Assert);
  checker.checkCondition(node.field("condition"));
  Assertion assertion{checker.finish(node.field("condition"))};
  if (SyntaxNode message = node.field("message"))
    assertion.message = checkString(context, message);
  else
    context.report(diag::incompleteStatement, node.range(),
                   "an assert needs a message; add `msg \"…\"` before the `;`");

  auto isParameter = [&](size_t index) { return index < plan.parameterCount; };
  for (const Term &term : assertion.condition.terms) {
    if (term.kind != Term::Kind::Name ||
        plan.variables[term.variable].kind == Variable::Kind::Bound)
      continue;
    plan.variables[term.variable].isChecked = true;
    if (!assertion.subject ||
        (isParameter(term.variable) && !isParameter(*assertion.subject)))
      assertion.subject = term.variable;
  }
  plan.assertions.push_back(std::move(assertion));
}

void PlanChecker::checkOutput(SyntaxNode node) {
  SyntaxNode name = node.field("name"), unit = node.field("unit");
  auto refuseCall = [&](std::string_view call, std::string_view member) {
    context
        .report(diag::invalidCall, name.range(),
                "an output names a parameter, a const or a let, and not a call "
                "of a plan or a part of one")
        .fix(concat("write `let ", member, " = ", call, '.', member,
                    ";`, and output that"));
  };
  if (name.is("member"))
    return refuseCall(name.field("owner").text(), name.field("name").text());

  outputs.add(context, name.text(), name.range());
  Output output{.range = node.range()};
  if (SyntaxNode label = node.field("label"))
    output.label = checkString(context, label);
  else
    context.report(diag::incompleteStatement, name.range(),
                   "an output needs a label; add `label \"…\"` after its name");
  if (unit)
    output.unit = checkString(context, unit);

  bool isReturned = returned.contains(name.text()) &&
                    !plan.variableByName.contains(name.text());
  std::optional<size_t> variable =
      isReturned ? returned[name.text()] : context.resolve(name, Place::Other);
  if (!variable)
    return;
  if (plan.variables[*variable].callee)
    return refuseCall(name.text(), "OUTPUT");
  if (isReturned)
    context.noteUse(&context.source, plan.variables[*variable].range,
                    name.range());
  output.variable = *variable;
  checkOutputUnit(context, output, name.range(), unit);
  plan.outputs.push_back(std::move(output));
}

void PlanChecker::checkReturn(SyntaxNode node) {
  context.requireCompat(node.allChildren().front().range(), "`return`",
                        "write `output NAME label \"…\";` for each result");
  for (SyntaxNode entry : node.children())
    define(
        plan.variables[declare(Variable::Kind::Returned, entry.field("key"))],
        entry);
}

/// This comes last, since any unit in a plan makes its outputs' units real.
void PlanChecker::checkOutputs(const std::vector<SyntaxNode> &items) {
  context.declared = plan.parameterCount;
  for (SyntaxNode item : items) {
    context.declared += isBinding(item);
    if (item.is("output"))
      checkOutput(item);
  }
  for (auto [key, index] : returned) {
    const Variable &result = plan.variables[index];
    if (outputs.contains(result.name))
      continue;
    plan.outputs.push_back({index, result.name, std::nullopt, result.range});
    checkOutputUnit(context, plan.outputs.back(), result.range, {});
  }
  std::ranges::sort(plan.outputs, {},
                    [](const Output &output) { return output.range.begin; });
  for (const Output &output : plan.outputs)
    plan.outputByName.emplace(plan.variables[output.variable].name,
                              &output - plan.outputs.data());
  plan.expansion.size += 2 * plan.outputs.size();
}

void PlanChecker::check(SyntaxNode node) {
  SyntaxNode name = node.field("name"), body = node.field("body");
  std::vector<SyntaxNode> items = body.children();
  checkMeta(context, name, items);
  if (plan.name.starts_with("plan_"))
    context.checkName(name);
  else
    context
        .report(diag::invalidName, name.range(),
                "a plan's name must start with `plan_`")
        .fix("write " + quote("plan_" + plan.name));

  checkParameters(node.field("parameters"));
  for (SyntaxNode item : items)
    declareItem(item);

  context.declared = plan.parameterCount;
  for (SyntaxNode item : items) {
    if (isBinding(item)) {
      define(plan.variables[context.declared], item);
      ++context.declared;
    } else if (item.is("fn")) {
      defineFunction(plan.functions[context.declaredFunctions], item);
      ++context.declaredFunctions;
    }
  }

  // These run after every binding, wherever they stand.
  for (SyntaxNode item : items) {
    std::string_view kind = item.kind();
    if (kind == "assert")
      checkAssert(item);
    else if (kind == "verify")
      checkVerification(context, item);
    else if (kind == "return")
      checkReturn(item);
    else if (kind == "formula")
      checkFormula(item);
  }
  for (SyntaxNode item : items)
    if (item.is("plot"))
      checkPlot(context, item);
  checkOutputs(items);
  checkResultNames(context);
  plan.expansion.size += context.inlinedSize;

  plan.prose = findProse(body);
  if (plan.prose.empty() && plan.plots.empty() && runsAsWritten(plan, items))
    return;
  for (SyntaxNode item : items)
    plan.statementStarts.push_back(item.range().begin);
  for (const Prose &prose : plan.prose)
    plan.statementStarts.push_back(prose.range.begin);
  std::ranges::sort(plan.statementStarts);
}

void PlanChecker::advise() {
  bool isExplained =
      context.compat && (!plan.prose.empty() || !plan.verifications.empty());
  if (plan.formulas.empty() && !isExplained)
    context
        .report(diag::noFormula, plan.range,
                quote(plan.name) + " documents no formula")
        .fix("add `formula \"Name\": \"y = …\";`");

  for (const Variable &variable : plan.variables)
    if (variable.kind == Variable::Kind::Parameter && !variable.isChecked &&
        variable.type.base != ValueType::Bool &&
        variable.type.base != ValueType::Str)
      context
          .report(diag::uncheckedParameter, variable.range,
                  "no assert checks " + quote(variable.name))
          .fix(context.compat
                   ? concat("give it a range, as in `", variable.name, ": ",
                            print(variable.type), "[0..]`")
                   : "");
}

void checkPlan(PlanContext &context, SyntaxNode node, bool advise) {
  size_t errors = context.diagnostics.errorCount();
  PlanChecker checker(context);
  checker.check(node);
  // A value is unknown too if the mistake is in what this plan calls or reads.
  context.plan.isSound =
      context.diagnostics.errorCount() == errors &&
      std::ranges::none_of(context.plan.variables, [](const Variable &each) {
        return each.measure.isUnknown && !each.callee;
      });
  // A mistake may be just what hides a formula or an assert.
  if (advise && context.plan.isSound && !context.outer.file.tree.isRepaired())
    checker.advise();
}

} // namespace toolc::qomn
