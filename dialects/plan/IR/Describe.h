#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

#include "llvm/ADT/StringSet.h"

namespace toolc::plan {

ValueType typeOf(mlir::Value value);

/// `value` is a number, a `bool` or a string.
Scalar toScalar(mlir::Attribute value);

/// On an op that can fail, once units are erased: the unit of each operand.
constexpr llvm::StringLiteral unitsAttr = "plan.units";

/// The unit of an operand of an op that can fail, whether or not units are
/// erased. Empty if it has none.
llvm::StringRef unitTextOf(mlir::OpOperand &operand);

/// Whether the value of `output` comes from a conversion, which may overflow.
bool isConverted(OutputOp output);
/// What the error then quotes, such as `delta in mm`.
std::string conversionTextOf(OutputOp output);

/// A plan's description, and how its checks are numbered.
///
/// The numbers follow from the `plan` IR alone, so no optimisation changes a
/// status: first the floating-point parameters, then the ops in order.
/// Erasing units and flattening choices change none of them.
struct DescribedPlan {
  /// The calls of `plan` must be inlined. `symbols` holds its tables.
  DescribedPlan(DefOp plan, const mlir::SymbolTable &symbols);

  /// The table of a `lookup`, `band` or `interp`.
  TableOp tableOf(mlir::Operation *read) const;

  const mlir::SymbolTable &symbols;
  Description description;
  /// The status of the first check of each op that can fail.
  llvm::DenseMap<mlir::Operation *, int64_t> firstStatus;
  /// The status of each parameter's check; 0 if it has none.
  llvm::SmallVector<int64_t> parameterStatus;
  /// For each op of the plan's own block, how many steps come before it.
  llvm::DenseMap<mlir::Operation *, int32_t> stepsBefore;
};

/// The name of a plan and what each parameter declares, for which nothing need
/// be inlined.
Description describeHead(DefOp plan);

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
