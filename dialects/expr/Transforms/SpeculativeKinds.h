// Infers the kinds that values have in speculative code, which are those of the
// runs that do not bail out. A sum of integers is then an integer, since an
// overflow bails out. Kinds start empty and grow, so a recursion or a fold gets
// the fewest that it needs.

#pragma once

#include "dialects/expr/IR/Expr.h"

#include "llvm/ADT/SetVector.h"

#include <map>

namespace toolc::expr {

/// A function or a gather, for inputs of certain kinds.
struct Speculation {
  /// What `value` may be, if the attempt gets as far as it.
  Fact factAt(mlir::Value value) const;

  mlir::Operation *root;
  /// The values that it is given, and their kinds.
  llvm::SmallVector<mlir::Value> inputs;
  llvm::SmallVector<Kinds> parameters;

  /// `never` if it would always bail out.
  Kinds result = Kinds::never;
  /// The last op that was found always to bail out.
  mlir::Operation *obstacle = nullptr;
  /// The ops that may run without bailing out.
  llvm::DenseSet<mlir::Operation *> viable;
  llvm::DenseMap<mlir::Value, Kinds> kinds;
  /// For each gather, the kinds that it takes of what is emitted.
  llvm::DenseMap<mlir::Operation *, Kinds> emitted;
  llvm::DenseMap<mlir::Operation *, Speculation *> callees;
  llvm::SetVector<Speculation *> callers;
};

class SpeculativeKinds {
public:
  explicit SpeculativeKinds(const mlir::SymbolTable &symbols)
      : symbols(symbols), settings(settingsOf(symbols.getOp())) {}

  /// These return null if there would be too many speculations, or if the
  /// arguments are sure not to suit the callee.
  Speculation *solve(CallOp call);
  Speculation *solve(GatherOp gather);

private:
  Speculation *find(mlir::Operation *root, mlir::ValueRange inputs,
                    llvm::ArrayRef<Kinds> given);
  Speculation *findCallee(CallOp call, llvm::ArrayRef<Kinds> arguments);
  void solvePending();

  /// These return the kinds of the result, or `never` for a sure bail-out. An
  /// op with no result gives some other kinds if it is viable.
  Kinds visit(mlir::Block &block);
  Kinds visit(mlir::Operation *op);
  Kinds infer(mlir::Operation *op);
  Kinds inferApply(ApplyOp op);
  Kinds inferCall(CallOp op);
  Kinds inferGather(GatherOp op);
  Kinds inferFor(ForOp op);
  Kinds inferEmit(EmitOp op);

  Kinds known(mlir::Value value) const { return current->factAt(value).kinds; }
  /// Returns `kinds`, and blames `op` if there are none.
  Kinds require(mlir::Operation *op, Kinds kinds);

  const mlir::SymbolTable &symbols;
  calc::Settings settings;
  std::map<std::pair<mlir::Operation *, llvm::SmallVector<Kinds>>, Speculation>
      speculations;
  llvm::SetVector<Speculation *> pending;
  Speculation *current = nullptr;
};

/// The clone that a call runs when its integers are small.
FuncOp narrowestCallee(CallOp call, const mlir::SymbolTable &symbols);

/// Whether its running result can stay in a register.
bool reducesInRegister(GatherOp gather);

/// The op that makes the range which `loop` goes through, if the loop is its
/// only use and is sure to follow it. The range then need not be made.
ApplyOp writtenRangeOf(ForOp loop);
/// Whether `op` is that of some loop.
bool isWrittenRange(ApplyOp op);

} // namespace toolc::expr
