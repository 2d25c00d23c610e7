// Infers a fact for every value of a program. Each function is looked at once
// for each set of facts that its arguments are found to have. Facts start
// empty, and grow until they hold for the whole program.

#pragma once

#include "dialects/expr/IR/Expr.h"

#include "llvm/ADT/SetVector.h"

#include <map>

namespace toolc::expr {

struct Instance;

/// A fact that instances share. They are looked at again when it grows.
struct SharedFact {
  Fact fact;
  llvm::SetVector<Instance *> readers;
};

/// A function, for arguments with certain facts.
struct Instance {
  /// What a call of a known function runs. `narrow` is null, or is for the same
  /// arguments where their integers are small.
  struct Targets {
    Instance *wide, *narrow;
  };

  /// The branch that `is_function` is sure to pick, if the facts settle it.
  mlir::Region *onlyBranchOf(IfOp op) const;

  FuncOp function;
  std::vector<Fact> arguments;
  SharedFact result;
  llvm::DenseMap<mlir::Value, Fact> facts;
  llvm::DenseMap<mlir::Operation *, Targets> calls;
};

class KindInference {
public:
  /// Infers the facts of all that `main` can reach.
  KindInference(const mlir::SymbolTable &symbols, FuncOp main);

  Instance &root() { return *top; }
  /// The instance that a closure holds, which may be called with anything.
  Instance &generalInstanceOf(FuncOp function);
  Fact factOfGlobal(mlir::StringAttr name) { return globalOf(name).fact; }
  Fact factOfCapture(FuncOp function, size_t index) {
    return captures[{function, index}].fact;
  }

private:
  Instance &instanceOf(FuncOp function, std::vector<Fact> arguments);
  SharedFact &globalOf(mlir::StringAttr name) {
    return globals[name.getAsOpaquePointer()];
  }
  Fact read(SharedFact &shared);
  void write(SharedFact &shared, const Fact &fact);
  /// Notes that the first of `values` are captures of `function`.
  void writeCaptures(FuncOp function, mlir::ValueRange values);
  Fact known(mlir::Value value) const { return current->facts.lookup(value); }
  std::vector<Fact> knownOfEach(mlir::ValueRange values) const;

  void visit(Instance &instance);
  /// Returns what the region yields, if it does.
  Fact visit(mlir::Region &region);
  Fact infer(mlir::Operation *op);
  Fact inferIf(IfOp op);
  Fact inferInvoke(InvokeOp op);
  Fact inferCall(mlir::Operation *op, FuncOp callee, std::vector<Fact> wide);
  Fact inferGather(GatherOp op);

  const mlir::SymbolTable &symbols;
  calc::Settings settings;
  bool isOpen;
  std::map<mlir::Operation *, std::map<std::vector<Fact>, Instance>> instances;
  std::map<const void *, SharedFact> globals;
  std::map<std::pair<mlir::Operation *, size_t>, SharedFact> captures;
  llvm::SetVector<Instance *> pending;
  Instance *top = nullptr, *current = nullptr;
};

} // namespace toolc::expr
