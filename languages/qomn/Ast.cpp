#include "languages/qomn/Ast.h"

#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::qomn {

std::string print(Type type) {
  return type.unit ? concat(nameOf(type.base), '(', type.unit->text, ')')
                   : std::string(nameOf(type.base));
}

static std::string literalText(const Scalar &value) {
  std::string text;
  JsonWriter json(text);
  plan::writeScalar(json, value);
  return text;
}

static std::string print(const Plan &plan, const Term &term) {
  switch (term.kind) {
  case Term::Kind::Literal:
    return concat(' ', literalText(term.literal),
                  term.type.unit ? concat('[', term.type.unit->text, ']') : "");
  case Term::Kind::Name:
    return ' ' + plan.variables[term.variable].name;
  case Term::Kind::Member: {
    const Variable &call = plan.variables[term.variable];
    size_t output = call.callee->outputs[term.member].variable;
    return concat(' ', call.name, '.', call.callee->variables[output].name);
  }
  case Term::Kind::ShortCircuit:
  case Term::Kind::Arm:
    return "";
  case Term::Kind::Binder:
    return concat(" (for ", plan.variables[term.variable].name, ')');
  default:
    return concat(" (", term.spelling, ' ',
                  term.table
                      ? concat(term.table->name, '.',
                               term.table->columns[term.member].name, ' ')
                      : "",
                  std::to_string(term.operands), ')');
  }
}

static std::string print(const Plan &plan, const Expression &expression) {
  std::string text;
  for (const Term &term : expression.terms) {
    text += print(plan, term);
    for (Type type : term.conversions)
      text += concat(" (to ", print(type), ')');
  }
  return text;
}

static std::string print(const Plan &plan, const Variable &variable) {
  constexpr std::string_view kinds[] = {"parameter", "const", "let", "return"};
  std::string text =
      concat(kinds[static_cast<int>(variable.kind)], ' ', variable.name, ": ",
             variable.callee ? variable.callee->name : print(variable.type));
  if (variable.low || variable.high)
    text += concat('[', variable.low ? literalText(*variable.low) : "", "..",
                   variable.high ? literalText(*variable.high) : "", ']');
  if (variable.defaultValue)
    text += " = " + literalText(*variable.defaultValue);
  if (variable.kind != Variable::Kind::Parameter)
    text += " =" + print(plan, variable.value);
  return text;
}

static std::string print(const Plan &plan, const Function &function) {
  std::string text = concat("fn ", function.name, '(');
  for (size_t index : function.parameters)
    text += concat(text.ends_with('(') ? "" : ", ", plan.variables[index].name,
                   ": ", print(plan.variables[index].type));
  return concat(text, "): ", print(Type{function.type, function.measure.unit}),
                " =", print(plan, function.body));
}

std::string print(const Table &table) {
  std::string text = concat("table ", table.name, '(');
  for (const Table::Column &column : table.columns)
    text += concat(text.ends_with('(') ? "" : ", ", column.name, ": ",
                   print(column.type));
  return concat(text, ") ", countOf(table.rowCount(), "row"), '\n');
}

std::string print(const Plan &plan) {
  std::string text = concat("plan ", plan.name, '\n');
  auto ifAny = [](const std::optional<std::string> &part) {
    return part ? ' ' + literalText(*part) : "";
  };
  for (const auto &[key, value] : plan.meta)
    text += concat("  meta ", key, ' ', literalText(value), '\n');
  for (const auto &[name, formula] : plan.formulas)
    text += concat("  formula ", literalText(name), ' ', literalText(formula),
                   '\n');
  for (const Table &table : plan.tables)
    text += "  " + print(table);
  for (const Variable &variable : plan.variables)
    if (variable.kind != Variable::Kind::Bound)
      text += concat("  ", print(plan, variable), '\n');
  for (const Function &function : plan.functions)
    text += concat("  ", print(plan, function), '\n');
  for (const Assertion &assertion : plan.assertions)
    text += concat("  assert ", literalText(assertion.message),
                   print(plan, assertion.condition), '\n');
  for (const Verification &verification : plan.verifications)
    text += concat("  verify ", verification.name, ' ',
                   literalText(verification.label), ifAny(verification.source),
                   print(plan, verification.condition), '\n');
  for (const Output &output : plan.outputs)
    text += concat("  output ", plan.variables[output.variable].name, ' ',
                   literalText(output.label), ifAny(output.unit), '\n');
  for (const Plot &plot : plan.plots)
    text += concat("  plot ", plan.functions[plot.function].name, ' ',
                   literalText(plot.label), ifAny(plot.unit),
                   print(plan, plot.ends), '\n');
  for (const Prose &prose : plan.prose)
    text += concat("  prose ", literalText(prose.markdown), '\n');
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
