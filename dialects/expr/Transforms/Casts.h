#pragma once

#include "dialects/expr/IR/Expr.h"

#include "mlir/IR/Builders.h"

namespace toolc::expr {

/// `value` as `type`, which must hold it.
mlir::Value widen(mlir::ImplicitLocOpBuilder &builder, mlir::Value value,
                  mlir::Type type);

/// `value` with no more than `kinds`. It bails out if it has another.
mlir::Value narrow(mlir::ImplicitLocOpBuilder &builder, mlir::Value value,
                   Kinds kinds);

/// `value` as `type`, by whichever of the two it takes.
mlir::Value convert(mlir::ImplicitLocOpBuilder &builder, mlir::Value value,
                    mlir::Type type);

/// A copy of the constant `value`, with the narrowest type that holds it.
mlir::Value copyConstant(mlir::ImplicitLocOpBuilder &builder,
                         mlir::Value value);

} // namespace toolc::expr
