// Brings plans to the form that `BodyLowering` and `Pieces` take.

#pragma once

#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

/// Inlines any calls, erases any units and flattens any choices.
mlir::LogicalResult prepareForLowering(mlir::ModuleOp module);

/// Computes the ratio of each verification where it stands, and appends a
/// `plan.output` for its verdict and another for that ratio. Units must have
/// been erased. The plan is then fit only to be lowered, and not to be
/// described.
void addVerdictOutputs(DefOp plan);

} // namespace toolc::plan
