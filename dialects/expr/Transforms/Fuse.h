// What the two files of `expr-fuse` share.

#pragma once

#include "dialects/expr/IR/Expr.h"

namespace toolc::expr {

/// The loop that makes `vector`, if `user` may take its elements as they come.
GatherOp producerOf(mlir::Value vector, mlir::Operation *user);

/// Replaces `consumer` with `producer`, which feeds that built-in from then on.
void fuseInto(ApplyOp consumer, GatherOp producer);

/// Makes each search stop its loop, where that skips no assignment. The loops
/// must have been fused, and nothing else changed.
void stopSearches(mlir::ModuleOp module);

} // namespace toolc::expr
