#include "languages/mathexpr/Ast.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::mathexpr {

using Kind = Node::Kind;

/// The name that source has for a global: a function's lacks the `()`.
static std::string_view writtenName(std::string_view global) {
  return global.substr(0, global.size() - (global.ends_with("()") ? 2 : 0));
}

/// Where `node`, which reads or sets `name`, has that name. A node that the
/// resolver made up, such as the call of a declared operator, has it nowhere.
static std::optional<SourceRange>
findName(const Node &node, std::string_view name, const SourceFile &source) {
  SourceRange range = node.range;
  range.begin += source.text(range).starts_with('$');
  if (name.empty() || !source.text(range).starts_with(name))
    return std::nullopt;
  return rangeOfName(range, name);
}

SymbolIndex indexSymbols(const Program &program, const SyntaxTree &tree) {
  // For each global, every place that names it, and the first that sets it.
  std::vector<std::vector<SourceRange>> mentions(program.globals.size());
  std::vector<std::optional<SourceRange>> definitions(program.globals.size());
  // For each function that a global holds, that global.
  std::vector<std::optional<size_t>> holders(program.functions.size());
  std::vector<Reference> references;

  for (const Node &node : program.nodes) {
    if (node.kind == Kind::Local || node.kind == Kind::Assign) {
      const Local &local = program.locals[node.index];
      if (auto range = findName(node, local.name, tree.source()))
        references.push_back({local.range.begin, *range});
    }
    // A `let` function names itself so.
    if (node.kind == Kind::Closure) {
      const Function &function = program.functions[node.index];
      if (auto range = findName(node, function.name, tree.source());
          range && range->begin > function.range.begin)
        references.push_back({function.range.begin, *range});
    }
    if (node.kind != Kind::Load && node.kind != Kind::Store)
      continue;
    auto range =
        findName(node, writtenName(program.globals[node.index]), tree.source());
    if (!range)
      continue;
    mentions[node.index].push_back(*range);
    if (node.kind == Kind::Load)
      continue;
    if (auto &first = definitions[node.index];
        !first || range->begin < first->begin)
      first = range;
    if (node.operands.front()->kind == Kind::Closure)
      holders[node.operands.front()->index] = node.index;
  }

  std::vector<Symbol> symbols;
  std::vector<size_t> symbolOfGlobal(program.globals.size());
  for (auto [index, global] : llvm::enumerate(program.globals)) {
    if (!definitions[index])
      continue;
    symbolOfGlobal[index] = symbols.size();
    symbols.push_back({global.ends_with("()") ? Symbol::Kind::Function
                                              : Symbol::Kind::Variable,
                       std::string(writtenName(global)), *definitions[index]});
    for (SourceRange range : mentions[index])
      references.push_back({definitions[index]->begin, range});
  }
  for (const Local &local : program.locals) {
    if (local.range == SourceRange())
      continue;
    symbols.push_back(
        {local.isParameter ? Symbol::Kind::Parameter : Symbol::Kind::Variable,
         local.name, local.range});
    if (std::optional<size_t> holder = holders[local.owner])
      symbols.back().parent = symbolOfGlobal[*holder];
  }
  return {tree, std::move(symbols), references};
}

} // namespace toolc::mathexpr
