#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

namespace toolc::plan {

/// Which call of a plan each statement came from.
struct CallRecord {
  struct Call {
    /// The call that it stands within, if any.
    std::optional<size_t> caller;
    /// Such as `b`, or `b.c` within another call.
    std::string name;
    DefOp callee;
    /// The discardable attributes of its `plan.invoke`.
    mlir::DictionaryAttr attributes;
  };

  /// Each comes after its caller.
  std::vector<Call> calls;
  /// It lacks the plan's own statements.
  llvm::DenseMap<mlir::Operation *, size_t> callOf;
};

/// A copy of `plan`, in no module, with the statements of the plans that it
/// calls. Functions, prose and plots stay, and each op keeps the place and the
/// path that it had in its own plan. `CallSizes` must have passed `plan`.
mlir::OwningOpRef<DefOp> copyWithCallees(DefOp plan,
                                         const mlir::SymbolTable &symbols,
                                         CallRecord &record);

/// Inlines the functions of `plan`, and leaves only ops that run.
void inlineApplies(DefOp plan);

/// Describes `plan` as it will be lowered. If its calls cannot be inlined, this
/// emits the error and describes only its head.
Description describeInlined(DefOp plan, const mlir::SymbolTable &symbols);

/// Does the work of `plan-inline-calls`.
mlir::LogicalResult inlineCalls(mlir::ModuleOp module);

} // namespace toolc::plan
