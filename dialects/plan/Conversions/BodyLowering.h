// Lowers the ops of one plan to straight-line code.

#pragma once

#include "dialects/common/ModuleBuilder.h"
#include "dialects/plan/IR/Describe.h"

#include "mlir/IR/IRMapping.h"

namespace toolc::plan {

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
  BodyLowering(common::ModuleBuilder &builder, DefOp plan,
               const DescribedPlan &described)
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

  mlir::Value toSlot(mlir::Value value);
  mlir::Value negate(mlir::Value condition);

  common::ModuleBuilder &builder;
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

  mlir::IRMapping mapping;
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

  ExitingBody(common::ModuleBuilder &builder, DefOp plan,
              const DescribedPlan &described, OnFailure onFailure)
      : BodyLowering(builder, plan, described), onFailure(onFailure) {}

private:
  void check(const Test &test) override;

  OnFailure onFailure;
};

} // namespace toolc::plan
