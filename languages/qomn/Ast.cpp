#include "languages/qomn/Ast.h"

#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::qomn {

static std::string literalText(const Scalar &value) {
  std::string text;
  JsonWriter json(text);
  plan::writeScalar(json, value);
  return text;
}

static std::string print(const Plan &plan, const Expression &expression) {
  std::string text;
  for (const Term &term : expression.terms) {
    if (term.kind == Term::Kind::Literal)
      text += ' ' + literalText(term.literal);
    else if (term.kind == Term::Kind::Name)
      text += ' ' + plan.variables[term.variable].name;
    else if (term.kind == Term::Kind::Operation)
      text += concat(" (", term.spelling, ' ',
                     std::to_string(term.builtin->arity()), ')');
  }
  return text;
}

std::string print(const Plan &plan) {
  std::string text = concat("plan ", plan.name, '\n');
  for (const auto &[key, value] : plan.meta)
    text += concat("  meta ", key, ' ', literalText(value), '\n');
  for (const auto &[name, formula] : plan.formulas)
    text += concat("  formula ", literalText(name), ' ', literalText(formula),
                   '\n');
  for (const Variable &variable : plan.variables) {
    constexpr std::string_view kinds[] = {"parameter", "const", "let",
                                          "return"};
    text += concat("  ", kinds[static_cast<int>(variable.kind)], ' ',
                   variable.name, ": ", nameOf(variable.type));
    if (variable.defaultValue)
      text += " = " + literalText(*variable.defaultValue);
    if (variable.kind != Variable::Kind::Parameter)
      text += " =" + print(plan, variable.value);
    text += '\n';
  }
  for (const Assertion &assertion : plan.assertions)
    text += concat("  assert ", literalText(assertion.message),
                   print(plan, assertion.condition), '\n');
  for (const Output &output : plan.outputs)
    text += concat("  output ", plan.variables[output.variable].name, ' ',
                   literalText(output.label),
                   output.unit ? ' ' + literalText(*output.unit) : "", '\n');
  return text;
}

std::string_view Expression::textOf(SourceRange part) const {
  auto first = std::ranges::partition_point(
      tokens, [&](auto &token) { return token.first.begin < part.begin; });
  auto end = std::ranges::partition_point(
      tokens, [&](auto &token) { return token.first.end <= part.end; });
  return first >= end ? ""
                      : std::string_view(text).substr(first->second.begin,
                                                      end[-1].second.end -
                                                          first->second.begin);
}

} // namespace toolc::qomn
