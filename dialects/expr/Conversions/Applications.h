// Builds rows of the table of fast paths, for tagged operands.

#pragma once

#include "dialects/expr/Conversions/Lowering.h"
#include "dialects/expr/FastPaths.h"

namespace toolc::expr {

/// An operation on `a` and `b`. If it has one operand, they are the same.
struct Application {
  /// A result, and whether it is right, which is null if it always is.
  struct Attempt {
    Tagged result;
    mlir::Value holds;
  };
  /// Gives the attempt's result, or does something else where it does not hold.
  using Resolve = llvm::function_ref<Tagged(const FastPath &, const Attempt &)>;

  /// Builds one path, without testing that the operands are in its domain.
  Attempt attempt(ValueBuilder &at, const FastPath &path) const;

  /// Builds whichever of some `paths` has the operands in its domain. If none
  /// has, the last one's attempt does not hold.
  Tagged dispatch(ValueBuilder &at, llvm::ArrayRef<const FastPath *> paths,
                  Kinds result, Resolve resolve) const;

  /// Builds the paths that give one of the `result` kinds, and bails out of all
  /// else.
  Tagged computeOrBail(Lowering &at, const FastPaths &found,
                       Kinds result) const;

  Operator op;
  Tagged a, b;
  OverflowTest overflowTest = OverflowTest::Flag;
  /// If an operand may be a quotient that was rounded to a double, what was
  /// divided.
  std::optional<Quotient> quotient = {};
};

} // namespace toolc::expr
