#pragma once

#include "dialects/plan/Tracing/InlinedSizes.h"
#include "dialects/plan/Tracing/Tracing.h"

#include "llvm/ADT/SetVector.h"

namespace toolc::plan {

/// Makes the plots of one plan into plans of their own, so that a point which
/// fails is a call that fails, and nothing more.
class PlotExtractor {
public:
  /// The plans that it makes go in `symbols`.
  explicit PlotExtractor(mlir::SymbolTable &symbols) : symbols(symbols) {}

  /// Adds to `inputs` the variables that become the plans' parameters.
  PlotPlans extract(PlotOp plot, llvm::SetVector<mlir::Value> &inputs);

private:
  mlir::SymbolTable &symbols;
  InlinedSizes sizes;
  size_t plotCount = 0, opCount = 0;
};

} // namespace toolc::plan
