#pragma once

#include "mlir/IR/BuiltinOps.h"

namespace toolc {

/// Moves everything in `source` into `destination`, as a linker would: a
/// declaration gives way to the definition of its name, and a private
/// definition whose name is taken is renamed.
///
/// Emits an error if both define a public name, or disagree on its type.
mlir::LogicalResult mergeModules(mlir::ModuleOp destination,
                                 mlir::ModuleOp source);

} // namespace toolc
