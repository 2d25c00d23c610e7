#pragma once

#include "languages/qomn/Ast.h"

namespace mlir {
class ModuleOp;
} // namespace mlir

namespace toolc::qomn {

/// Adds a `plan.def` to `module` for each of `plans`.
void importPlans(const std::vector<Plan> &plans, const SourceFile &source,
                 const mlir::ModuleOp &module);

} // namespace toolc::qomn
