// Builds the branch-free vector form of a `common.map` kernel.

#pragma once

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/IR/Builders.h"

namespace toolc {

/// Whether all of `kernel` but its failure paths is safe to run on any lane.
bool isVectorizable(mlir::func::FuncOp kernel, mlir::SymbolTable &symbols);

struct VectorResults {
  /// The lanes for which every check passed and the status is 0.
  mlir::Value passed;
  /// The kernel's results after its status. Other lanes hold anything.
  llvm::SmallVector<mlir::Value> outputs;
};

/// Builds the body of a vectorisable `kernel`. Each argument is a vector of
/// `lanes` elements, or a scalar that all lanes share.
VectorResults buildVectorKernel(mlir::ImplicitLocOpBuilder &builder,
                                mlir::func::FuncOp kernel,
                                mlir::ValueRange arguments, unsigned lanes);

} // namespace toolc
