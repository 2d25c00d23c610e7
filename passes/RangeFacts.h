#pragma once

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Interfaces/InferIntRangeInterface.h"

#include <limits>
#include <variant>

namespace toolc {

/// A double is NaN, if `mayBeNaN`, or else lies in [low, high].
struct FloatRange {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  bool mayBeNaN = true;

  bool isFinite() const;
};

/// What is known of integers and doubles at one point of a walk down the
/// dominator tree.
class RangeFacts {
public:
  /// Derives the ranges of `op`'s results from those of its operands.
  void visit(mlir::Operation *op);

  /// Records that the `i1` `condition` has the value `holds` from here on.
  void assume(mlir::Value condition, bool holds);

  bool isTrue(mlir::Value condition) const;

  /// `rollBack(mark())` forgets whatever was learnt in between.
  size_t mark() const { return undoLog.size(); }
  void rollBack(size_t mark);

private:
  using Range =
      std::variant<std::monostate, mlir::ConstantIntRanges, FloatRange>;

  mlir::ConstantIntRanges intRange(mlir::Value value) const;
  FloatRange floatRange(mlir::Value value) const;
  void set(mlir::Value value, Range range);

  FloatRange inferFloat(mlir::Operation *op) const;
  /// For `llvm.intr.s{add,sub,mul}.with.overflow`, the range of the result if
  /// it cannot overflow.
  std::optional<mlir::ConstantIntRanges> inferExact(mlir::Operation *op) const;
  void narrow(mlir::Value value, mlir::arith::CmpIPredicate predicate,
              mlir::Value bound);

  llvm::DenseMap<mlir::Value, Range> ranges;
  llvm::SmallVector<std::pair<mlir::Value, Range>, 0> undoLog;
};

} // namespace toolc
