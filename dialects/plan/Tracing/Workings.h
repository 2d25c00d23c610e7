#pragma once

#include "dialects/plan/Tracing/InlinedSizes.h"

#include <deque>

namespace toolc::plan {

/// Copies the body of a function to where it is applied, and the equation of a
/// solve to where its root is known. A copy runs once, so it can have probes.
class Workings {
public:
  /// A copy of a region.
  struct Working {
    /// The `plan.apply` or the `plan.solve`.
    mlir::Operation *op;
    /// The probe of the value of each of the region's arguments.
    llvm::SmallVector<size_t> argumentProbes;
    /// The working, counted from 0, that a step's own formula asked for.
    size_t outermost;

    // These are known once it is made.

    /// For each of the region's arguments, a value that is its alone.
    llvm::SmallVector<mlir::Value> locals;
    llvm::SmallVector<mlir::Operation *> ops;
    /// Its operands are what the region yields.
    mlir::Operation *end = nullptr;
  };

  /// Gives the number of the working of `op`, counted from 0, unless it would
  /// pass a limit. `op` runs once.
  std::optional<size_t> request(mlir::Operation *op,
                                llvm::ArrayRef<size_t> argumentProbes);

  /// Makes the earliest working that is yet to be made, so that the outermost
  /// come first. Null if there is none. Later requests are from within it.
  const Working *makeNext();

  /// Puts each copy in the place of its application, which leaves the plan
  /// valid again.
  void finish();

private:
  mlir::Operation *standIn(mlir::OpBuilder &builder, mlir::TypeRange types,
                           mlir::ValueRange values);

  std::deque<Working> all;
  size_t madeCount = 0, opCount = 0;
  llvm::DenseMap<mlir::Operation *, size_t> numbers;
  /// For each outermost working, how many stand within it.
  llvm::DenseMap<size_t, size_t> innerCounts;
  llvm::SmallVector<mlir::Operation *> standIns;
  InlinedSizes sizes;
};

/// The region that a working of `op` copies.
mlir::Region &regionWorkedBy(mlir::Operation *op);

} // namespace toolc::plan
