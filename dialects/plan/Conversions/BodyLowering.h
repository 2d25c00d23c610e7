// Lowers the ops of one plan to straight-line code.

#pragma once

#include "dialects/common/ModuleBuilder.h"
#include "dialects/plan/IR/Describe.h"

#include "mlir/IR/IRMapping.h"

namespace toolc::plan {

/// Values cross the C ABI as 8-byte slots: `f64`, `i64` or a pointer.
mlir::Type slotType(ValueType type, common::ModuleBuilder &builder);

/// Builds a plan's body where `builder` stands. A subclass says what a check
/// becomes.
///
/// Every op is safe on any operands, so `&&` and `||` need no branch: the
/// checks on their right side just pass whenever the left settles the result.
class BodyLowering {
public:
  BodyLowering(common::ModuleBuilder &builder, DefOp plan,
               const DescribedPlan &described)
      : builder(builder), plan(plan), described(described) {}
  virtual ~BodyLowering() = default;

  /// Takes a slot for each parameter, and returns one for each output.
  llvm::SmallVector<mlir::Value> lower(mlir::ValueRange inputs);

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

  /// Lowers an op of the plan's own block.
  virtual void lowerStatement(mlir::Operation &op) { lowerOp(op); }

  mlir::Value toSlot(mlir::Value value);
  mlir::Value negate(mlir::Value condition);

  common::ModuleBuilder &builder;

private:
  mlir::Value fromSlot(mlir::Value slot, mlir::Type type, int64_t &status);
  void lowerOp(mlir::Operation &op);
  void require(Test test);
  mlir::Value lowerLogic(mlir::Operation &op, bool isAnd);
  mlir::Value lowerCall(CallOp call);
  mlir::Value passes(const DomainRule &rule, mlir::ValueRange arguments);
  mlir::Value compute(Function function, mlir::ValueRange arguments);

  DefOp plan;
  const DescribedPlan &described;
  mlir::IRMapping mapping;
  llvm::SmallVector<mlir::Value> outputs;
  /// True where an enclosing `&&` or `||` skips the op in hand; or null.
  mlir::Value skipped;
};

} // namespace toolc::plan
