#pragma once

#include "dialects/plan/IR/Outline.h"
#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

/// Whether `op` runs once at most in a call of its plan.
bool runsOnce(mlir::Operation *op);

/// Puts probes in a plan. Each method gives the new one's place in `probes`.
class Prober {
public:
  /// Takes out the probes that `plan` has, which in edited IR could name any
  /// slot.
  Prober(DefOp plan, std::vector<Outline::Probe> &probes);

  /// Records `value` wherever `user` would get it. `user` runs once.
  size_t probe(mlir::Value value, mlir::Operation *user);
  /// Records whether a range holds, or the row that a table read uses.
  size_t probeFinding(mlir::Operation *op);

private:
  mlir::IntegerAttr nextSlot(mlir::MLIRContext *context) const;

  std::vector<Outline::Probe> &probes;
  size_t stepCount;
};

/// The unit of a quantity as its type spells it, and nothing for another type.
std::string unitTextOf(mlir::Type type);

} // namespace toolc::plan
