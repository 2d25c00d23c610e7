// Functions that `toolc build` adds to lowered plans.

#pragma once

#include "mlir/IR/BuiltinOps.h"

namespace toolc::plan {

/// Adds a `main` that gives its arguments and `plans` to `toolc_plan_main`.
void addMain(mlir::ModuleOp module, llvm::ArrayRef<std::string> plans);

/// The name of the copy of `function` that is built for a level of x86-64.
std::string symbolAtLevel(llvm::StringRef function, int level);

/// Makes each of the functions `symbols` hand its work to the copy for the
/// highest of `levels`, which descend, that the CPU has. Those copies are only
/// declared.
void addDispatch(mlir::ModuleOp module, llvm::ArrayRef<std::string> symbols,
                 llvm::ArrayRef<int> levels);

} // namespace toolc::plan
