// Kinds and ops in mathexpr's own terms, for remarks.

#pragma once

#include "dialects/expr/IR/Expr.h"

namespace toolc::expr {

/// Such as "a small integer or a double".
std::string inWords(Kinds kinds);

/// Why `op` stands in the way of an optimisation, to follow "because": "it
/// assigns to a variable on line 3".
std::string explainObstacle(mlir::Operation *op);

} // namespace toolc::expr
