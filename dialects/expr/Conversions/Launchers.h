// The ways into a lowered mathexpr program.

#pragma once

#include "mlir/IR/BuiltinOps.h"

namespace toolc::expr {

/// The `calc::Entry` of the top level.
constexpr llvm::StringLiteral entrySymbol = "expr.main.entry";

/// The function that returns the address of the module's encoded `calc::Image`.
constexpr llvm::StringLiteral imageSymbol = "expr.image";

/// With `expr.formula`: `int64_t (const double *arguments, double *result)`,
/// which does not return 0 where the top level must be run instead.
constexpr llvm::StringLiteral formulaSymbol = "expr.formula";

/// Adds a C `main` that runs the program and prints its result. `decimals` and
/// `digits` are negative unless the result is to be rounded to that many.
void addMain(mlir::ModuleOp module, int64_t maxDepth, int64_t decimals,
             int64_t digits);

} // namespace toolc::expr
