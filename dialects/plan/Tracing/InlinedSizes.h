#pragma once

#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

/// Counts ops, for the limits on what a sheet may copy. Each op is counted
/// once, so it must not change or be erased meanwhile.
class InlinedSizes {
public:
  struct Size {
    /// The op and those within it.
    size_t own = 0;
    /// The same, once the functions that they apply are inlined.
    size_t inlined = 0;
  };

  Size of(mlir::Operation *op);

private:
  llvm::DenseMap<mlir::Operation *, Size> sizes;
};

} // namespace toolc::plan
