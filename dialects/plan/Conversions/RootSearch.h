// The method of `solve`. It fixes the bits of every root, so it can never
// change: docs/determinism.md states it, and a test holds the two together.
//
// It is Chandrupatla's method (1997): a bracket shrinks by inverse quadratic
// interpolation where three points allow that, and by bisection elsewhere. Here
// it goes on until the ends are adjacent doubles, and it can bisect the *count*
// of doubles in the bracket, which bounds its rounds whatever the scale. A
// round has one evaluation and no branch, so that lanes can share it.

#pragma once

#include "dialects/plan/Conversions/Term.h"

namespace toolc::plan {

class RootSearch {
public:
  /// The values that one round hands to the next. The first is whether another
  /// round is due.
  using State = llvm::SmallVector<mlir::Value>;

  /// The bounds may come in either order.
  RootSearch(common::ModuleBuilder &builder, Term first, Term second);

  State start();
  /// Where the round that starts from `state` evaluates the sides.
  static mlir::Value pointOf(mlir::ValueRange state);
  /// Takes the left side at that point, and the left side minus the right.
  State advance(mlir::ValueRange state, Term left, Term difference);

  struct Outcome {
    /// Where the search ended, and the difference of the sides there.
    Term root, difference;
    /// It is a root if all three hold. Each presumes those before it.
    Term crosses, isNoPole, isNoJump;
  };
  Outcome finish(mlir::ValueRange state);

private:
  struct Point {
    Term x, f;
  };
  struct Round;

  Round unpack(mlir::ValueRange state);
  static Point choose(Term condition, Point ifTrue, Point ifFalse);
  Term nextOrdinal(Point a, Point b, Point c, Term isLate);
  Term sizeAt(Term x) { return x.abs().max(scale.min(1)); }

  common::ModuleBuilder &builder;
  Term low, high;
  /// The larger magnitude of the two bounds.
  Term scale;
};

} // namespace toolc::plan
