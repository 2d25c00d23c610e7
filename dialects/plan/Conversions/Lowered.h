// What a module still tells of its plans once they are lowered.

#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

#include "llvm/ADT/StringSet.h"

namespace toolc::plan {

/// Records the plans of `module` in its attributes, before they are lowered.
void recordPlans(mlir::ModuleOp module);

/// Gives `declarations` the attributes that the functions below read. Each
/// description is the text that the plan's own `describe` function returns.
/// Emits an error if `lowered` lacks a function of a plan, or the text is
/// malformed.
mlir::LogicalResult declareLowered(mlir::ModuleOp lowered,
                                   mlir::ModuleOp declarations);

/// The plans that `declarations` stands for.
std::vector<Description> declaredPlans(mlir::ModuleOp declarations);
/// Leaves only `name` among those.
void keepDeclaredPlan(mlir::ModuleOp declarations, llvm::StringRef name);
/// Adds the names of all the plans that were lowered together, which `symbolOf`
/// needs.
void addDeclaredNames(mlir::ModuleOp declarations, llvm::StringSet<> &names);
/// The most stack that the slots of any of their functions take.
size_t declaredFrameBytes(mlir::ModuleOp declarations);

} // namespace toolc::plan
