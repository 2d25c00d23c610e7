#include "languages/qomn/Symbols.h"

#include <unordered_map>

namespace toolc::qomn {

/// Where each `output` statement has its name, by where the statement starts.
static std::unordered_map<uint32_t, SourceRange>
findOutputNames(const SyntaxTree &tree) {
  std::unordered_map<uint32_t, SourceRange> names;
  for (SyntaxNode plan : tree.root().children())
    for (SyntaxNode item : plan.field("body").children())
      if (item.is("output"))
        names.emplace(item.range().begin, item.field("name").range());
  return names;
}

SymbolIndex indexSymbols(std::span<const Plan> plans, const SyntaxTree &tree) {
  std::vector<Symbol> symbols;
  std::vector<Reference> references;
  auto outputNames = findOutputNames(tree);
  for (const Plan &plan : plans) {
    auto noteUse = [&](size_t variable, SourceRange range) {
      references.push_back({plan.variables[variable].range.begin, range});
    };
    auto noteUses = [&](const Expression &expression) {
      for (const Term &term : expression.terms)
        if (term.kind == Term::Kind::Name)
          noteUse(term.variable, term.range);
    };

    size_t parent = symbols.size();
    symbols.push_back({Symbol::Kind::Function, plan.name, plan.range});
    for (const Variable &variable : plan.variables) {
      symbols.push_back({.kind = variable.kind == Variable::Kind::Parameter
                                     ? Symbol::Kind::Parameter
                                     : Symbol::Kind::Variable,
                         .name = variable.name,
                         .range = variable.range,
                         .type = std::string(nameOf(variable.type)),
                         .parent = parent});
      noteUses(variable.value);
    }
    for (const Assertion &assertion : plan.assertions)
      noteUses(assertion.condition);
    for (const Output &output : plan.outputs) {
      symbols[parent + 1 + output.variable].unit = output.unit.value_or("");
      if (auto name = outputNames.find(output.range.begin);
          name != outputNames.end())
        noteUse(output.variable, name->second);
    }
  }
  return {tree, std::move(symbols), references};
}

} // namespace toolc::qomn
