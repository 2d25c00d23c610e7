// The way from a language's dialect to the `llvm` dialect, in three stages.
// `toolc` and `toolc-opt` both take it from here.

#pragma once

#include "dialects/common/DialectPipeline.h"

namespace toolc {

/// Adds our dialects and the upstream ones that they lower to, and no others.
void registerDialects(mlir::DialectRegistry &registry);

/// Makes our passes and pipelines available by name, with the upstream passes
/// that they use.
void registerPassesAndPipelines();

/// `<dialect>-to-shared`: from one language's dialect to the shared dialects.
void buildToSharedPipeline(mlir::OpPassManager &passes,
                           std::string_view dialect, unsigned optLevel);

/// `shared-optimize`: optimisation and vectorisation, within those dialects.
void buildOptimizePipeline(mlir::OpPassManager &passes, unsigned optLevel,
                           unsigned vectorLanes);

/// `shared-to-llvm`: from those dialects to the `llvm` dialect.
void buildToLLVMPipeline(mlir::OpPassManager &passes, bool nativeRounding);

} // namespace toolc
