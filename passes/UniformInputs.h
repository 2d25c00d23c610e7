#pragma once

#include "mlir/IR/BuiltinOps.h"

namespace toolc {

/// Makes each `common.map` in a public function of `module` read only the first
/// row of the input columns at `indices`, which must ascend, and pass it as a
/// uniform. What depends on those inputs alone is then computed once for all
/// rows.
///
/// Each map must be run with one row or more.
void makeInputsUniform(mlir::ModuleOp module, llvm::ArrayRef<size_t> indices);

} // namespace toolc
