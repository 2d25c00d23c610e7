#include "languages/qomn/PlanContext.h"

#include "runtime/support/Spelling.h"

#include <algorithm>

namespace toolc::qomn {

void PlanContext::requireCompat(SourceRange range, std::string_view form,
                                std::string_view fix) {
  if (!compat)
    report(diag::needsCompat, range,
           concat("QOMN 2.2 does not allow ", form, "; ", fix,
                  ", or use `--compat`"));
}

void PlanContext::reportDuplicate(std::string_view what, std::string_view name,
                                  SourceRange second, SourceRange first) {
  report(diag::duplicateName, second,
         concat(quote(name), " is already defined as ", what))
      .note(source, first, "it is first defined here");
}

static bool isReserved(std::string_view name) {
  constexpr std::string_view words[] = {
      "plan_", "const", "let",  "formula", "assert", "msg",    "output",
      "label", "unit",  "meta", "true",    "false",  "version"};
  return std::ranges::count(words, name) > 0;
}

void PlanContext::checkName(SyntaxNode node) {
  std::string_view name = node.text();
  if (isReserved(name))
    report(diag::invalidName, node.range(),
           concat(quote(name), " is a reserved word, and cannot be a name"))
        .fix(concat("call it something else, such as `", name, "_value`"));
  else if (name.starts_with('_'))
    report(diag::invalidName, node.range(), "a name must start with a letter");
  else if (countCodePoints(name) != name.size())
    requireCompat(node.range(), "letters beyond ASCII in a name",
                  "write it with a to z");
}

static void reportUndefined(PlanContext &context, SyntaxNode node) {
  std::string_view name = node.text();
  SpellingSuggester suggester(name);
  if (!context.diagnostics.isFull())
    for (const Variable &variable : context.plan.variables)
      if (variable.kind != Variable::Kind::Returned)
        suggester.consider(variable.name);

  std::string message = quote(name) + " is not defined";
  std::string lower = toLowerAscii(name);
  // A single capital is far likelier to be a variable, as `E` is a modulus.
  const plan::Builtin *builtin =
      plan::findFunction(name.size() > 1 ? lower : name);
  if (builtin && builtin->constant)
    message += concat("; write `", lower, "()` for the constant");
  else if (lower == "true" || lower == "false")
    message += concat("; write `", lower, '`');
  else if (suggester.best())
    message += concat("; did you mean ", quote(*suggester.best()), '?');
  else if (plan::findFunction(name))
    message += concat("; to call the function, write `", name, "(…)`");
  context.report(diag::undefinedName, node.range(), message);
}

std::optional<size_t> PlanContext::resolve(SyntaxNode node, Place place) {
  auto found = variableByName.find(node.text());
  if (found == variableByName.end()) {
    reportUndefined(*this, node);
    return std::nullopt;
  }

  size_t index = found->second;
  const Variable &variable = plan.variables[index];
  if (place == Place::Const && variable.kind != Variable::Kind::Const) {
    report(diag::notConstant, node.range(),
           concat("a const may use only earlier consts, and ",
                  quote(variable.name),
                  variable.kind == Variable::Kind::Let ? " is a let"
                                                       : " is a parameter"))
        .fix("write `let` in place of `const`");
  } else if (index >= declared) {
    report(diag::undefinedName, node.range(),
           quote(variable.name) + " is used before it is defined")
        .note(source, variable.range, "it is defined here");
  }
  return index;
}

} // namespace toolc::qomn
