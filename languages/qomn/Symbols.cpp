#include "languages/qomn/Symbols.h"

namespace toolc::qomn {

static std::string unitTextOf(Type type) {
  return type.unit ? type.unit->text : "";
}

static void addTable(const Table &table, std::optional<size_t> parent,
                     std::vector<Symbol> &symbols) {
  size_t owner = symbols.size();
  symbols.push_back({.kind = Symbol::Kind::Type,
                     .name = table.name,
                     .range = table.range,
                     .parent = parent});
  for (const Table::Column &column : table.columns)
    symbols.push_back({Symbol::Kind::Field, column.name, column.range,
                       std::string(nameOf(column.type.base)),
                       unitTextOf(column.type), owner});
}

static void addPlan(const Plan &plan, std::vector<Symbol> &symbols) {
  size_t parent = symbols.size();
  symbols.push_back({Symbol::Kind::Function, plan.name, plan.range});
  std::unordered_map<size_t, size_t> functionOf;
  for (const Function &function : plan.functions) {
    for (size_t parameter : function.parameters)
      functionOf[parameter] = symbols.size();
    symbols.push_back({Symbol::Kind::Function, function.name, function.range,
                       std::string(nameOf(function.type)),
                       unitTextOf({.unit = function.measure.unit}), parent});
  }

  size_t first = symbols.size();
  for (const Variable &variable : plan.variables) {
    auto function = functionOf.find(symbols.size() - first);
    bool isParameter = variable.kind == Variable::Kind::Parameter ||
                       function != functionOf.end();
    symbols.push_back(
        {isParameter ? Symbol::Kind::Parameter : Symbol::Kind::Variable,
         variable.name, variable.range,
         variable.callee ? variable.callee->name
                         : std::string(nameOf(variable.type.base)),
         unitTextOf(variable.type),
         function == functionOf.end() ? parent : function->second});
  }
  // With no units, an output's label is the best that there is.
  if (!plan.hasUnits)
    for (const Output &output : plan.outputs)
      symbols[first + output.variable].unit = output.unit.value_or("");

  for (const Table &table : plan.tables)
    addTable(table, parent, symbols);
  for (const Verification &verification : plan.verifications)
    symbols.push_back({Symbol::Kind::Field, verification.name,
                       verification.range, "bool", "", parent});
}

SymbolIndex indexSymbols(const File &file) {
  std::vector<Symbol> symbols;
  for (const Table &table : file.tables)
    addTable(table, std::nullopt, symbols);
  for (const Plan &plan : file.plans)
    addPlan(plan, symbols);
  return {file.tree, std::move(symbols), file.references};
}

} // namespace toolc::qomn
