// The checks that TableGen's classes of ops share.

#pragma once

#include "dialects/expr/IR/Expr.h"

namespace toolc::expr {

/// Checks the type of the result against its rule in `KindRules.h`.
mlir::LogicalResult verifyResultKinds(mlir::Operation *op);
mlir::LogicalResult verifyYields(mlir::Operation *op);
mlir::LogicalResult verifyKernelUse(LoopOpInterface loop,
                                    mlir::SymbolTableCollection &symbols);

} // namespace toolc::expr
