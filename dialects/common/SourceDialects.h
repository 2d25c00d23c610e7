// A lowered module names the dialects that it came from, so that `toolc` can
// tell which language should run it.

#pragma once

#include "mlir/IR/Builders.h"
#include "mlir/IR/BuiltinOps.h"

namespace toolc::common {

/// An array of dialects' namespaces. That of the program comes first, and then
/// those of what it calls.
constexpr llvm::StringLiteral sourceDialectsAttr = "common.source_dialects";

/// Records that `module` was lowered from `dialect`.
inline void setSourceDialect(mlir::ModuleOp module, llvm::StringRef dialect) {
  module->setAttr(sourceDialectsAttr,
                  mlir::Builder(module).getStrArrayAttr(dialect));
}

} // namespace toolc::common
