#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

namespace toolc::plan {

/// Which calls to inline. The steps come out the same either way, since a
/// function has none.
enum class Calls : uint8_t {
  /// Keeps every `plan.fn` and `plan.apply`, and the plan's own plots and
  /// prose.
  OfPlans,
  /// Leaves only ops that run.
  All,
};

/// Whether inlining all calls would change `plan`.
bool needsInlining(DefOp plan);

/// A copy of `plan`, in no module, with its calls inlined. `symbols` are those
/// of its module. Emits an error and gives null if `CallSizes` refuses it.
mlir::OwningOpRef<DefOp>
inlinedCopyOf(DefOp plan, const mlir::SymbolTable &symbols, Calls calls);

/// Describes `plan` as it will be lowered. If its calls cannot be inlined, this
/// emits the error and describes only its head.
Description describeInlined(DefOp plan, const mlir::SymbolTable &symbols);

/// Does the work of `plan-inline-calls`.
mlir::LogicalResult inlineCalls(mlir::ModuleOp module);

} // namespace toolc::plan
