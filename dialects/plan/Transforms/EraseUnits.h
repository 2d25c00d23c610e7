#pragma once

#include "mlir/IR/Operation.h"

namespace toolc::plan {

/// Does the work of `plan-erase-units` on a module, or on one plan. A plan
/// alone then no longer has the types of the plans and tables that it names.
mlir::LogicalResult eraseUnits(mlir::Operation *root);

} // namespace toolc::plan
