#pragma once

#include "driver/Compilation.h"

#include "mlir/IR/OperationSupport.h"
#include "mlir/Pass/PassManager.h"
#include "llvm/ADT/MapVector.h"

namespace toolc {

mlir::OpPrintingFlags printingFlags(const Instrumentation &options);

/// Makes `passes` print IR as `options` ask. They must outlive it.
void enablePrinting(mlir::PassManager &passes, const Instrumentation &options);

/// Joins the runs of passes in one compilation into a single pipeline, which
/// takes the IR of the stage `mlir` as far as they did.
class PipelineLog {
public:
  /// Notes passes that ran on the module of `unit`, or on the whole program if
  /// that is null.
  void add(const mlir::OpPassManager &passes, const Unit *unit);
  /// Returns the pipeline, or nothing if no pass has run, and starts afresh.
  std::string take();

private:
  llvm::MapVector<const Unit *, std::vector<std::string>> ofUnits;
  std::vector<std::string> ofProgram;
};

} // namespace toolc
