// What each op can give, from what is known of its operands. Inference applies
// these rules, and the verifiers hold result types to them. A rule must give no
// less when it is told less.

#pragma once

#include "dialects/expr/IR/Expr.h"

namespace toolc::expr {

/// What a row of the table gives for such arguments.
Fact resultOf(const calc::Builtin &row, llvm::ArrayRef<Fact> arguments,
              const calc::Settings &settings);

/// The same for an op whose result follows from its operands alone. For any
/// other op it is anything.
Fact resultOf(mlir::Operation *op, llvm::ArrayRef<Fact> operands,
              const calc::Settings &settings);

/// The same for a gather that is not a fold.
Fact resultOf(GatherOp op, llvm::ArrayRef<Fact> operands, const Fact &emitted,
              const calc::Settings &settings);

/// The kind that a plan's output, or an omm function's result, becomes.
Kinds kindOf(plan::ValueType type);

} // namespace toolc::expr
