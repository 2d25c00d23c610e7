#pragma once

#include "dialects/plan/IR/Outline.h"
#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

/// Reads formulas from the values of one plan. Passes make formulas share
/// values, so that one may be exponentially longer than its ops are many. Each
/// is therefore measured before it is written out.
class FormulaReader {
public:
  void name(mlir::Value value, size_t variable) { variables[value] = variable; }
  /// The variable that `value` is, in any type or unit.
  std::optional<size_t> variableOf(mlir::Value value) const;

  void probe(mlir::Value tableRead, size_t probe) { probes[tableRead] = probe; }

  /// Call it on the results of ops in the order that they run.
  void measure(mlir::Value value);

  Formula read(mlir::Value value);
  Formula readCondition(mlir::Value condition);

private:
  using Operands = llvm::SmallVectorImpl<mlir::Value>;

  size_t sizeOf(mlir::Value value) const;
  void append(mlir::Value value, std::vector<FormulaTerm> &terms);
  FormulaTerm termOf(mlir::Value value, Operands &operands);
  FormulaTerm tableReadOf(mlir::Operation *read, mlir::FlatSymbolRefAttr table,
                          llvm::StringRef column);

  llvm::DenseMap<mlir::Value, size_t> variables, probes;
  /// Of the values that have no name.
  llvm::DenseMap<mlir::Value, size_t> sizes;
  mlir::SymbolTableCollection symbols;
};

/// The unit of a quantity as its type spells it, and nothing for another type.
std::string unitTextOf(mlir::Type type);

} // namespace toolc::plan
