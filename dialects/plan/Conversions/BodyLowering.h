// Lowers the ops of one plan to code with no branch but its checks and loops.

#pragma once

#include "dialects/common/ModuleBuilder.h"
#include "dialects/plan/Conversions/TableLowering.h"
#include "dialects/plan/IR/Describe.h"

#include "mlir/IR/IRMapping.h"

namespace toolc::plan {

/// The builder that all the plans of a module share.
struct PlanBuilder : common::ModuleBuilder {
  using ModuleBuilder::ModuleBuilder;

  TableLowering tables{*this};
};

/// Values cross the C ABI as 8-byte slots: `f64`, `i64` or a pointer.
mlir::Type slotType(ValueType type, common::ModuleBuilder &builder);

/// What a failed row has in slots of these types: NaN, 0 or null.
llvm::SmallVector<mlir::Value> blanksOf(mlir::TypeRange types,
                                        common::ModuleBuilder &builder);

/// Builds a plan's body where `builder` stands. A subclass says what a check
/// becomes.
///
/// Every op is safe on any operands, so `&&` and `||` need no branch: the
/// checks on their right side just pass whenever the left settles the result.
/// The same goes for those in a `plan.masked`. The plan must have no calls,
/// units or `plan.cond` left.
class BodyLowering {
public:
  BodyLowering(PlanBuilder &builder, DefOp plan, const DescribedPlan &described)
      : builder(builder), plan(plan), described(described) {}
  virtual ~BodyLowering() = default;

  /// Takes a slot for each parameter, and returns one for each output.
  llvm::SmallVector<mlir::Value> lower(mlir::ValueRange inputs);

  // The steps of `lower`, for whoever lowers a part of a plan.

  /// Gives a value of the plan what `slot` holds. A parameter is also checked.
  void bind(mlir::Value value, mlir::Value slot);
  void bindParameter(mlir::BlockArgument parameter, mlir::Value slot);
  /// Lowers an op of the plan's own block.
  virtual void lowerStatement(mlir::Operation &op) { lowerOp(op); }
  mlir::Value slotFor(mlir::Value value) {
    return toSlot(mapping.lookup(value));
  }

protected:
  struct Test {
    /// The op of the plan that can fail; null for a parameter.
    mlir::Operation *op;
    int64_t status;
    mlir::Value passes;
    /// The value at fault, if any.
    mlir::Value witness;
  };
  virtual void check(const Test &test) = 0;
  /// If a failed check does not leave the function, where the subclass keeps
  /// the condition that none has failed. A loop stops once that is false.
  virtual mlir::Value *soundSoFar() { return nullptr; }
  /// Called with a probe's value, with whether a range holds, and with the row
  /// of a table read. `isSkipped` is true where `op` does not count, and null
  /// if it always does.
  virtual void record(mlir::Operation &op, mlir::Value value,
                      mlir::Value isSkipped) {}

  mlir::Value toSlot(mlir::Value value);
  mlir::Value negate(mlir::Value condition);

  PlanBuilder &builder;
  DefOp plan;
  const DescribedPlan &described;

private:
  mlir::Value fromSlot(mlir::Value slot, mlir::Type type);
  void lowerOp(mlir::Operation &op);
  void require(Test test);
  mlir::Value lowerUnless(mlir::Value isSkipped, mlir::Region &region);
  mlir::Value lowerLogic(mlir::Operation &op, bool isAnd);
  mlir::Value lowerCall(CallOp call);
  mlir::Value lowerNarrow(NarrowOp narrow);
  mlir::Value isInRange(RangeOp range);
  mlir::Value lowerRead(mlir::Operation &read);

  // These are in LoopLowering.cpp.

  mlir::Value lowerSolve(SolveOp solve);
  mlir::Value lowerSum(SumOp sum);
  /// Builds a loop that takes `state` through `round` while its first value is
  /// true, and returns the last state. A loop that is skipped has no rounds.
  llvm::SmallVector<mlir::Value>
  repeat(llvm::SmallVector<mlir::Value> state,
         llvm::function_ref<llvm::SmallVector<mlir::Value>(mlir::ValueRange)>
             round);
  /// Lowers a loop's region for one `argument`, and returns what it yields.
  llvm::SmallVector<mlir::Value> lowerRound(mlir::Region &region,
                                            mlir::Value argument);

  mlir::IRMapping mapping;
  /// Within a sum, the terms so far of the outermost one and of all within it.
  mlir::Value termCount;
  /// The searches made so far, by their kind of op, their table and their keys.
  std::map<llvm::SmallVector<const void *>, TableLowering::Found> searches;
  llvm::SmallVector<mlir::Value> outputs;
  /// True where an enclosing `&&`, `||` or mask skips the op in hand; or null.
  mlir::Value skipped;
};

/// Leaves the function at the first check that fails.
class ExitingBody : public BodyLowering {
public:
  /// Runs on the failure path, and gives the results that follow the status.
  using OnFailure = llvm::function_ref<llvm::SmallVector<mlir::Value>(
      mlir::Value witnessSlot)>;

  ExitingBody(PlanBuilder &builder, DefOp plan, const DescribedPlan &described,
              OnFailure onFailure)
      : BodyLowering(builder, plan, described), onFailure(onFailure) {}

private:
  void check(const Test &test) override;

  OnFailure onFailure;
};

} // namespace toolc::plan
