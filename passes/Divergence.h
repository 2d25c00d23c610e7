// Works out which of the values that a kernel's loops carry can differ from one
// lane to another. The rest, such as a count of rounds, can stay scalar.

#pragma once

#include "mlir/Dialect/SCF/IR/SCF.h"

namespace toolc {

class Divergence {
public:
  /// `varying` lists the arguments of `kernel` that the lanes do not share.
  Divergence(mlir::Block &kernel, llvm::ArrayRef<mlir::Value> varying);

  bool varies(mlir::Value value) const { return varying.contains(value); }

  /// Whether a loop's results depend on this argument of its first region,
  /// while its lanes stop at different times. A lane that has stopped must then
  /// keep the argument as it is.
  bool isKept(mlir::Value argument) const { return kept.contains(argument); }

private:
  void mark(mlir::Value value);
  void follow(mlir::OpOperand &use);
  void keepResults(mlir::scf::WhileOp loop);

  llvm::DenseSet<mlir::Value> varying, kept;
  llvm::SmallVector<mlir::Value> pending;
};

} // namespace toolc
