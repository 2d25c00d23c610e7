#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

#include "llvm/ADT/StringSet.h"

namespace toolc::plan {

ValueType typeOf(mlir::Value value);

/// `value` is a number, a `bool` or a string.
Scalar toScalar(mlir::Attribute value);

/// A plan's description, and how its checks are numbered.
///
/// The numbers follow from the `plan` IR alone, so no optimisation changes a
/// status: first the floating-point parameters, then the ops in order.
struct DescribedPlan {
  explicit DescribedPlan(DefOp plan);

  Description description;
  /// The status of the first check of each op that can fail.
  llvm::DenseMap<mlir::Operation *, int64_t> firstStatus;
  /// The status of each parameter's check; 0 if it has none.
  llvm::SmallVector<int64_t> parameterStatus;
  /// For each op of the plan's own block, how many steps come before it.
  llvm::DenseMap<mlir::Operation *, int32_t> stepsBefore;
};

/// The functions that a plan is lowered to.
enum class EntryPoint : uint8_t {
  /// The four of the C ABI.
  Call,
  Batch,
  Message,
  Describe,
  /// The three of `runtime/plan/Plan.h`.
  Explain,
  Hint,
  Trace,
};

/// On a plan, lists the symbols of the only entry points to lower it to.
/// A plan without it gets all but `Trace`.
constexpr llvm::StringLiteral entryPointsAttr = "plan.entry_points";

/// The symbol of an entry point, among `plans`. Those of the C ABI are spelt
/// `plan_x_batch`, unless that is a plan's own name. Then, as for the others,
/// it is `plan_x.batch`.
std::string symbolOf(llvm::StringRef plan, EntryPoint entry,
                     const llvm::StringSet<> &plans);

} // namespace toolc::plan
