// A lowered value as the 8-byte words that it is made of.

#pragma once

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"

namespace toolc::nod {

/// The types of the words of `type`: each `i64`, `f64` or a pointer.
llvm::SmallVector<mlir::Type> wordTypes(mlir::Type type);

llvm::SmallVector<mlir::Value> splitWords(mlir::ImplicitLocOpBuilder &builder,
                                          mlir::Value value);

/// The value of `type` that has the bits of `words`.
mlir::Value joinWords(mlir::ImplicitLocOpBuilder &builder, mlir::Type type,
                      mlir::ValueRange words);

} // namespace toolc::nod
