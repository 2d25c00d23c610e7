#pragma once

#include "languages/mathexpr/Ast.h"

namespace toolc::mathexpr {

/// Fills `module` with the `expr` form of `program`.
void importProgram(const Program &program, const SourceFile &source,
                   const mlir::ModuleOp &module);

} // namespace toolc::mathexpr
