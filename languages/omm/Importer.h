#pragma once

#include "languages/omm/Ast.h"

namespace mlir {
class ModuleOp;
} // namespace mlir

namespace toolc::omm {

/// Fills `module` with the `nod` form of `program`.
void importProgram(const Program &program, const SourceFile &source,
                   bool withDebugInfo, const mlir::ModuleOp &module);

} // namespace toolc::omm
