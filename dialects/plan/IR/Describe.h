#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

#include "llvm/ADT/StringSet.h"

namespace toolc::plan {

/// A way for the arguments of a `plan.call` to be outside its domain.
struct DomainRule {
  enum class Fault : uint8_t {
    Zero,
    Negative,
    NotPositive,
    BeyondOne,
    Fractional,
    NegativeToFraction,
    ZeroToNegative,
  };

  Fault fault;
  /// The argument that is tested, and reported.
  unsigned argument;
  std::string_view reason;
};

/// In the order that they are checked.
llvm::SmallVector<DomainRule, 2> domainOf(Function function);

ValueType typeOf(mlir::Value value);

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
};

/// The functions that a plan is lowered to.
enum class EntryPoint : uint8_t {
  /// The four of the C ABI.
  Call,
  Batch,
  Message,
  Describe,
  /// The two of `runtime/plan/Plan.h`.
  Explain,
  Hint,
};

/// On a plan, lists the symbols of the only entry points to lower it to.
constexpr llvm::StringLiteral entryPointsAttr = "plan.entry_points";

/// The symbol of an entry point, among `plans`. Those of the C ABI are spelt
/// `plan_x_batch`, unless that is a plan's own name. Then, as for the others,
/// it is `plan_x.batch`.
std::string symbolOf(llvm::StringRef plan, EntryPoint entry,
                     const llvm::StringSet<> &plans);

} // namespace toolc::plan
