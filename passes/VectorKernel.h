// Builds the vector form of a `common.map` kernel.
//
// Both arms of a branch run, and each check becomes a mask of the lanes that
// pass it. An `scf.while` runs all lanes together until none is left running. A
// lane leaves when its own condition is false or it fails a check, and one that
// has failed already, or is in an arm not taken, never starts.

#pragma once

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/IR/Builders.h"

namespace toolc {

/// Whether `op` has no effects, and cannot fault whatever a row holds.
bool isSafeOnAnyRow(mlir::Operation &op, mlir::SymbolTable &symbols);

/// Says why `kernel`, apart from its failure paths, is not safe to run on any
/// lane: "it holds nested control flow". The result is empty if it is safe.
llvm::StringRef findObstacle(mlir::func::FuncOp kernel,
                             mlir::SymbolTable &symbols);

struct VectorResults {
  /// The lanes for which every check passed and the status is 0.
  mlir::Value passed;
  /// The kernel's results after its status. Other lanes hold anything.
  llvm::SmallVector<mlir::Value> outputs;
};

/// Builds the body of a `kernel` that has no obstacle. Each argument is a
/// vector of `lanes` elements, or a scalar that all lanes share.
VectorResults buildVectorKernel(mlir::ImplicitLocOpBuilder &builder,
                                mlir::func::FuncOp kernel,
                                mlir::ValueRange arguments, unsigned lanes);

} // namespace toolc
