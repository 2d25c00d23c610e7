#pragma once

#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

/// Works out what calls would multiply out to, without copying any op. Each
/// plan and function is measured once, so none may change meanwhile.
class CallSizes {
public:
  explicit CallSizes(const mlir::SymbolTable &symbols) : symbols(symbols) {}

  /// Emits an error if `plan` reaches a cycle of calls, or if it or a callee
  /// would pass a limit once inlined.
  mlir::LogicalResult check(DefOp plan);

private:
  /// How many ops with regions stand around each other, and how many solves.
  struct Nesting {
    size_t regions = 0, solves = 0;
  };
  /// Of a plan or a function, with its calls inlined.
  struct Size {
    size_t ownOps = 0, inlinedOps = 0;
    Nesting nesting;
    /// The bytes of the longest name of a verification.
    size_t longestName = 0;
  };

  mlir::LogicalResult measure(mlir::Operation *callable);
  mlir::LogicalResult add(mlir::Operation *op, Nesting nesting, Size &size);
  mlir::Operation *calleeOf(mlir::Operation *op) const;

  const mlir::SymbolTable &symbols;
  llvm::DenseMap<mlir::Operation *, Size> sizes;
};

/// What people call a plan: its symbol, up to any dot.
inline llvm::StringRef titleOf(llvm::StringRef symbol) {
  return symbol.split('.').first;
}

} // namespace toolc::plan
