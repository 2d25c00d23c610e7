// The way from a language's dialect to the `llvm` dialect, in three stages.
// `toolc` and `toolc-opt` both take it from here.

#pragma once

#include "dialects/common/DialectPipeline.h"

namespace toolc {

/// Adds `common` and the upstream dialects that languages lower to, and no
/// others.
void registerSharedDialects(mlir::DialectRegistry &registry);

/// Makes the shared passes and pipelines available by name, with the upstream
/// passes that they use.
void registerPassesAndPipelines();

/// Makes a dialect's own passes available by name, and `<dialect>-to-shared`,
/// which takes it to the shared dialects.
void registerPipeline(const DialectPipeline &dialect);

/// `shared-optimize`: optimisation and vectorisation, within those dialects.
void buildOptimizePipeline(mlir::OpPassManager &passes, unsigned optLevel,
                           unsigned vectorLanes);

/// `shared-to-llvm`: from those dialects to the `llvm` dialect.
void buildToLLVMPipeline(mlir::OpPassManager &passes, bool nativeRounding);

} // namespace toolc
