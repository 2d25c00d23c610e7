#pragma once

#include "dialects/common/DialectPipeline.h"

namespace toolc::expr {

extern const DialectPipeline pipeline;

/// The start of the pipeline. After it, a program may be a constant.
void buildFolding(mlir::OpPassManager &passes, unsigned optLevel);

} // namespace toolc::expr
