#include "languages/omm/Ast.h"

#include "runtime/support/Text.h"

namespace toolc::omm {

static std::string spell(const Type *type) {
  return type->is(Type::Kind::Invalid) ? "" : type->spelling();
}

/// The type of a function, as an `external` writes it.
static std::string spell(const Function &function) {
  std::string parameters;
  for (size_t i = 0; i < function.parameterCount; ++i)
    parameters += concat(i ? ", " : "", function.locals[i].type->spelling());
  return concat('(', parameters, ") -> ", function.result->spelling());
}

SymbolIndex indexSymbols(const Program &program, const SyntaxTree &tree) {
  using Kind = Symbol::Kind;
  std::vector<Symbol> symbols;
  auto add = [&](Kind kind, const auto &definition, const std::string &type,
                 std::optional<size_t> parent = std::nullopt) {
    symbols.push_back({.kind = kind,
                       .name = definition.name,
                       .range = rangeOfName(definition.range, definition.name),
                       .type = type,
                       .parent = parent});
    return symbols.size() - 1;
  };

  for (const Type &record : program.types) {
    if (record.range == SourceRange())
      continue;
    size_t parent = add(Kind::Type, record, record.name);
    for (const Type::Field &field : record.fields)
      add(Kind::Field, field, spell(field.type), parent);
  }
  for (const Variable &global : program.globals)
    add(Kind::Variable, global, spell(global.type));
  for (const Function &function : program.functions) {
    size_t parent = add(Kind::Function, function, spell(function));
    for (size_t i = 0; i < function.locals.size(); ++i)
      if (const auto &local = function.locals[i];
          !local.name.empty() && local.name != "_")
        add(i < function.parameterCount ? Kind::Parameter : Kind::Variable,
            local, spell(local.type), parent);
  }
  return {tree, std::move(symbols), program.references};
}

} // namespace toolc::omm
