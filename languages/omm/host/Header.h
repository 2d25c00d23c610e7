#pragma once

#include "dialects/nod/IR/Nod.h"
#include "driver/CHeader.h"

namespace toolc {

/// Adds the structs and public functions of some `nod` modules. C has no empty
/// struct, so those are left out of fields and parameters, and are `void` as
/// results. That changes no layout and no call.
void declareOmm(CHeader &header, llvm::ArrayRef<mlir::ModuleOp> modules);

} // namespace toolc
