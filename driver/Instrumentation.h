#pragma once

#include "driver/Compilation.h"

#include "mlir/IR/OperationSupport.h"
#include "mlir/Pass/PassManager.h"

namespace toolc {

mlir::OpPrintingFlags printingFlags(const Instrumentation &options);

/// Makes `passes` print IR as `options` ask. They must outlive it.
void enablePrinting(mlir::PassManager &passes, const Instrumentation &options);

} // namespace toolc
