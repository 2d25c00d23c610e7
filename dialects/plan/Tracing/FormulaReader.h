#pragma once

#include "dialects/plan/Tracing/Probes.h"
#include "dialects/plan/Tracing/Workings.h"

namespace toolc::plan {

/// Reads formulas from the values of one plan, and gives their terms probes.
/// Passes make formulas share values, so that one may be exponentially longer
/// than its ops are many. Each is therefore measured before it is written out.
class FormulaReader {
public:
  /// It fills in the tables and the workings of `outline`.
  FormulaReader(Outline &outline, Prober &prober,
                const mlir::SymbolTable &symbols)
      : outline(outline), prober(prober), symbols(symbols) {}

  void name(mlir::Value value, size_t variable) { variables[value] = variable; }
  /// The variable that `value` is, in any type or unit.
  std::optional<size_t> variableOf(mlir::Value value) const;

  /// Measures the results of `op` and of the ops within it. Call it on ops in
  /// the order that they run.
  void measure(mlir::Operation *op);

  /// Reads a value as `user` gets it.
  Formula read(mlir::Value value, mlir::Operation *user);
  Formula readCondition(mlir::Value condition, mlir::Operation *user);

  /// Probes the sides of a ratio, and gives the first probe. Call it before its
  /// condition is read, which then shares them.
  size_t probeSides(VerifyOp verification);

  /// Call it last. It reads the workings that the formulas have come to need.
  void readWorkings();

private:
  using Operands = llvm::SmallVectorImpl<mlir::Value>;
  /// A value, as one operand of a term.
  struct Use {
    mlir::Value value;
    /// The op that takes it, which for an arm is the arm's yield.
    mlir::Operation *user;
    unsigned number = 0;
    /// Whether a sheet shows its value, whatever its kind.
    bool isShown = false;
  };
  struct Local {
    std::string name;
    size_t probe;
  };

  size_t sizeOf(mlir::Value value) const;
  void append(Use use, std::vector<FormulaTerm> &terms);
  void addProbes(Use use, FormulaTerm &term,
                 llvm::ArrayRef<size_t> operandProbes);
  FormulaTerm termOf(mlir::Value value, Operands &operands);
  FormulaTerm tableReadOf(mlir::Operation *read, mlir::FlatSymbolRefAttr name,
                          llvm::StringRef column);
  Formula readEquation(mlir::Operation *sides);

  Outline &outline;
  Prober &prober;
  const mlir::SymbolTable &symbols;
  Workings workings;
  llvm::DenseMap<mlir::Value, size_t> variables;
  /// Those of the workings.
  llvm::DenseMap<mlir::Value, Local> locals;
  /// Of the values that have no name.
  llvm::DenseMap<mlir::Value, size_t> sizes;
  /// By the user and the number of each `Use`.
  llvm::DenseMap<std::pair<mlir::Operation *, unsigned>, size_t> probes;
  llvm::DenseMap<mlir::Operation *, size_t> rowProbes, tables;
};

} // namespace toolc::plan
