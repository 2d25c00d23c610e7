// Works out, as cheaply as it can, which lanes pass all of a kernel's checks.

#pragma once

#include "mlir/IR/Builders.h"
#include "llvm/ADT/MapVector.h"

namespace toolc {

/// The mask may leave out a lane that would pass, such as one that holds -0,
/// since the scalar kernel has the last word on each lane left out. It never
/// keeps one that would fail.
class LaneMask {
public:
  /// Gives the vector for a value of the kernel.
  using Widen = llvm::function_ref<mlir::Value(mlir::Value)>;

  explicit LaneMask(mlir::Block &kernel);

  /// Requires a condition of the kernel that every lane must meet.
  void require(mlir::Value condition);
  /// Requires a vector of conditions.
  void requireVector(mlir::Value mask) { masks.push_back(mask); }

  /// Gives the lanes that meet all that has been required so far, or null if
  /// nothing has been.
  mlir::Value build(mlir::ImplicitLocOpBuilder &builder, Widen widen);

private:
  /// Both ends are included, and NaN never is.
  struct Interval {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
  };

  void noteFiniteResult(mlir::Operation &op);
  bool narrow(mlir::Value condition);
  bool isImplied(mlir::Value condition) const;
  void addTests(mlir::ImplicitLocOpBuilder &builder, mlir::Value lanes,
                Interval interval, llvm::SmallVectorImpl<mlir::Value> &margins);

  /// What follows from a later value being finite.
  llvm::DenseSet<mlir::Value> finite, nonzero;
  llvm::MapVector<mlir::Value, Interval> intervals;
  llvm::SmallVector<mlir::Value> conditions, masks;
};

} // namespace toolc
