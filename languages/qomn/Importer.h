#pragma once

#include "languages/qomn/Checker.h"

namespace mlir {
class ModuleOp;
} // namespace mlir

namespace toolc::qomn {

/// Adds to `module` the plans and tables of the first of `checked`. Those of
/// other files that they need are added too, as private symbols.
void importPlans(const CheckedFiles &checked, const mlir::ModuleOp &module);

} // namespace toolc::qomn
