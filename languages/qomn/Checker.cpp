// Checks plans and their statements.

#include "languages/qomn/Checker.h"

#include "languages/qomn/PlanContext.h"
#include "languages/qomn/Qomn.h"

#include <algorithm>
#include <cstring>
#include <map>

namespace toolc::qomn {

namespace {
/// Names that must differ from each other.
class UniqueNames {
public:
  explicit UniqueNames(std::string_view what) : what(what) {}

  void add(PlanContext &context, std::string_view name, SourceRange range) {
    if (auto [first, isNew] = seen.emplace(name, range); !isNew)
      context.reportDuplicate(what, name, range, first->second);
  }
  bool contains(const std::string &name) const { return seen.contains(name); }

private:
  std::string_view what;
  std::unordered_map<std::string, SourceRange> seen;
};

class PlanChecker {
public:
  explicit PlanChecker(PlanContext &context)
      : context(context), plan(context.plan) {}

  void check(SyntaxNode node);
  void advise();

private:
  size_t declare(Variable::Kind kind, SyntaxNode name);
  ValueType checkType(SyntaxNode parameter);
  void checkParameters(SyntaxNode list);
  void define(size_t index, SyntaxNode value);
  void checkFormula(SyntaxNode node);
  void checkAssert(SyntaxNode node);
  void checkOutput(SyntaxNode node);
  void checkReturn(SyntaxNode node);

  PlanContext &context;
  Plan &plan;
  UniqueNames formulas{"a formula"}, outputs{"an output"}, keys{"a result"};
  /// The entries of `return`, which an output may also name.
  std::unordered_map<std::string_view, size_t> returned;
};
} // namespace

size_t PlanChecker::declare(Variable::Kind kind, SyntaxNode name) {
  size_t index = plan.variables.size();
  plan.variables.push_back({kind, std::string(name.text()), name.range()});
  context.checkName(name);
  if (kind == Variable::Kind::Returned) {
    keys.add(context, name.text(), name.range());
    returned.emplace(name.text(), index);
  } else if (auto [first, isNew] =
                 context.variableByName.emplace(name.text(), index);
             !isNew) {
    constexpr std::string_view kinds[] = {"a parameter", "a const", "a let"};
    const Variable &earlier = plan.variables[first->second];
    context.reportDuplicate(kinds[static_cast<int>(earlier.kind)], name.text(),
                            name.range(), earlier.range);
  }
  return index;
}

ValueType PlanChecker::checkType(SyntaxNode parameter) {
  SyntaxNode name = parameter.field("name"), type = parameter.field("type");
  if (!type) {
    context.report(diag::missingType, name.range(),
                   concat(quote(name.text()), " needs a type; write `",
                          name.text(), ": f64` for a number"));
    return ValueType::F64;
  }
  if (std::optional<ValueType> known = plan::findType(type.text()))
    return *known;

  static const std::map<std::string_view, ValueType> likely = {
      {"int", ValueType::I64},      {"integer", ValueType::I64},
      {"i32", ValueType::I64},      {"string", ValueType::Str},
      {"text", ValueType::Str},     {"str", ValueType::Str},
      {"boolean", ValueType::Bool}, {"bool", ValueType::Bool}};
  auto found = likely.find(toLowerAscii(type.text()));
  ValueType meant = found == likely.end() ? ValueType::F64 : found->second;
  context
      .report(diag::unknownType, type.range(),
              quote(type.text()) +
                  " is not a type; those are f64, f32, i64, bool and str")
      .fix("write " + quote(nameOf(meant)));
  return meant;
}

/// The comment that follows `node` on its line, with at most a comma between.
static std::string_view commentAfter(SyntaxNode node) {
  // The text that a tree was parsed from ends with a NUL.
  const char *at = node.text().end();
  at += std::strspn(at, " \t,");
  std::string_view rest(at, *at == '/' ? std::strcspn(at, "\n") : 0);
  return rest.starts_with("//") ? trim(rest.substr(2)) : "";
}

void PlanChecker::checkParameters(SyntaxNode list) {
  bool afterDefault = false;
  for (SyntaxNode node : list.children()) {
    Variable &parameter =
        plan.variables[declare(Variable::Kind::Parameter, node.field("name"))];
    parameter.type = checkType(node);
    parameter.comment = commentAfter(node);
    if (SyntaxNode value = node.field("default")) {
      parameter.defaultValue = checkDefault(context, value, parameter.type);
      afterDefault = true;
    } else if (afterDefault) {
      context.requireCompat(parameter.range,
                            "a required parameter after one with a default",
                            concat("move ", quote(parameter.name), " forward"));
    }
  }
}

void PlanChecker::define(size_t index, SyntaxNode value) {
  bool isConst = plan.variables[index].kind == Variable::Kind::Const;
  Expression expression =
      checkExpression(context, value, isConst ? Place::Const : Place::Other);
  Variable &variable = plan.variables[index];
  variable.type =
      expression.type() == ValueType::F32 ? ValueType::F64 : expression.type();
  variable.value = std::move(expression);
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
  Assertion assertion{
      checkExpression(context, node.field("condition"), Place::Assert)};
  if (SyntaxNode message = node.field("message"))
    assertion.message = checkString(context, message);
  else
    context.report(diag::incompleteStatement, node.range(),
                   "an assert needs a message; add `msg \"…\"` before the `;`");

  auto isParameter = [&](size_t index) {
    return plan.variables[index].kind == Variable::Kind::Parameter;
  };
  for (const Term &term : assertion.condition.terms)
    if (term.kind == Term::Kind::Name &&
        (!assertion.subject ||
         (isParameter(term.variable) && !isParameter(*assertion.subject))))
      assertion.subject = term.variable;
  plan.assertions.push_back(std::move(assertion));
}

void PlanChecker::checkOutput(SyntaxNode node) {
  SyntaxNode name = node.field("name");
  outputs.add(context, name.text(), name.range());
  Output output{.range = node.range()};
  if (SyntaxNode label = node.field("label"))
    output.label = checkString(context, label);
  else
    context.report(diag::incompleteStatement, name.range(),
                   "an output needs a label; add `label \"…\"` after its name");
  if (SyntaxNode unit = node.field("unit"))
    output.unit = checkString(context, unit);

  std::optional<size_t> variable =
      returned.contains(name.text()) &&
              !context.variableByName.contains(name.text())
          ? returned[name.text()]
          : context.resolve(name, Place::Other);
  if (variable) {
    output.variable = *variable;
    plan.outputs.push_back(std::move(output));
  }
}

void PlanChecker::checkReturn(SyntaxNode node) {
  context.requireCompat(node.allChildren().front().range(), "`return`",
                        "write `output NAME label \"…\";` for each result");
  for (SyntaxNode entry : node.children()) {
    size_t index = declare(Variable::Kind::Returned, entry.field("key"));
    define(index, entry.field("value"));
  }
}

void PlanChecker::check(SyntaxNode node) {
  SyntaxNode name = node.field("name");
  plan.name = name.text();
  plan.range = name.range();
  std::vector<SyntaxNode> items = node.field("body").children();
  checkMeta(context, name, items);
  if (plan.name.starts_with("plan_"))
    context.checkName(name);
  else
    context
        .report(diag::invalidName, name.range(),
                "a plan's name must start with `plan_`")
        .fix("write " + quote("plan_" + plan.name));

  checkParameters(node.field("parameters"));
  size_t parameters = plan.variables.size();
  auto isBinding = [](SyntaxNode item) {
    return item.is("const") || item.is("let");
  };
  for (SyntaxNode item : items)
    if (isBinding(item))
      declare(item.is("let") ? Variable::Kind::Let : Variable::Kind::Const,
              item.field("name"));

  context.declared = parameters;
  for (SyntaxNode item : items)
    if (isBinding(item)) {
      define(context.declared, item.field("value"));
      ++context.declared;
    }

  // Asserts and `return` run after every binding, wherever they stand.
  for (SyntaxNode item : items) {
    if (item.is("assert"))
      checkAssert(item);
    else if (item.is("return"))
      checkReturn(item);
    else if (item.is("formula"))
      checkFormula(item);
  }

  context.declared = parameters;
  for (SyntaxNode item : items) {
    context.declared += isBinding(item);
    if (item.is("output"))
      checkOutput(item);
  }
  for (auto [key, index] : returned)
    if (const Variable &result = plan.variables[index];
        !outputs.contains(result.name))
      plan.outputs.push_back({index, result.name, std::nullopt, result.range});
  std::ranges::sort(plan.outputs, {},
                    [](const Output &output) { return output.range.begin; });
}

void PlanChecker::advise() {
  if (plan.formulas.empty())
    context
        .report(diag::noFormula, plan.range,
                quote(plan.name) + " documents no formula")
        .fix("add `formula \"Name\": \"y = …\";`");

  std::vector<bool> isNamed(plan.variables.size());
  for (const Assertion &assertion : plan.assertions)
    for (const Term &term : assertion.condition.terms)
      if (term.kind == Term::Kind::Name)
        isNamed[term.variable] = true;
  for (size_t i = 0; i < plan.variables.size(); ++i) {
    const Variable &variable = plan.variables[i];
    if (variable.kind == Variable::Kind::Parameter && !isNamed[i] &&
        variable.type != ValueType::Bool && variable.type != ValueType::Str)
      context.report(diag::uncheckedParameter, variable.range,
                     "no assert checks " + quote(variable.name));
  }
}

static void reportForeignComments(const SyntaxTree &tree,
                                  Diagnostics &diagnostics) {
  std::string_view text = tree.source().text();
  if (text.find('#') == std::string_view::npos &&
      text.find("/*") == std::string_view::npos)
    return;
  tree.root().walk([&](SyntaxNode node) {
    if (node.is("foreign_comment"))
      diagnostics.report(
          diag::foreignSyntax, tree.source(), node.range(),
          "QOMN has only line comments; start each line with `//`");
    return true;
  });
}

std::vector<Plan> checkFile(const SyntaxTree &tree,
                            const LanguageOptions &options,
                            Diagnostics &diagnostics) {
  reportForeignComments(tree, diagnostics);
  std::vector<Plan> plans;
  UniqueNames names("a plan");
  for (SyntaxNode node : tree.root().children()) {
    PlanContext context{tree.source(), diagnostics,
                        options.get<Options>().compat};
    size_t errors = diagnostics.errorCount();
    PlanChecker checker(context);
    checker.check(node);
    // A mistake may be just what hides a formula or an assert.
    if (options.advise && diagnostics.errorCount() == errors &&
        !tree.isRepaired())
      checker.advise();
    names.add(context, context.plan.name, context.plan.range);
    plans.push_back(std::move(context.plan));
  }
  if (plans.empty() && !tree.isRepaired())
    diagnostics.report(
        diag::noPlan, tree.source(), {},
        "this file holds no plan; one starts as `plan_name(x: f64) {`");
  return plans;
}

} // namespace toolc::qomn
