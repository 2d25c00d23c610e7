// What the verifiers of several ops share.

#pragma once

#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

inline bool isNumber(mlir::Type type) {
  return mlir::isa<mlir::Float64Type, QuantityType>(type);
}

/// Whether `type` is `degC` or `degF` alone.
bool isPoint(mlir::Type type);

/// Whether a parameter may have `type`.
bool isInputType(mlir::Type type);

bool areAllAlike(mlir::TypeRange a, mlir::TypeRange b);

/// Checks that `region` ends with a `plan.yield`.
mlir::LogicalResult verifyEndsWithYield(mlir::Region &region);
/// Also checks that it yields these types, or ones that are alike.
mlir::LogicalResult verifyYields(mlir::Region &region, mlir::TypeRange types);

/// Checks that no two outputs have one name, with those of verifications.
mlir::LogicalResult verifyOutputNames(DefOp plan);

/// Holds the types of `op`, which computes `builtin`, to that row's rule.
mlir::LogicalResult verifyDimensions(mlir::Operation *op,
                                     const Builtin &builtin);

/// Checks that the keys by which `module` reads each table are unique, or rise.
mlir::LogicalResult verifyKeys(mlir::ModuleOp module,
                               const mlir::SymbolTable &symbols);

} // namespace toolc::plan
