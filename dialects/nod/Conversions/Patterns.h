// The patterns of `nod-to-common`, in groups.

#pragma once

#include "dialects/common/ModuleBuilder.h"
#include "dialects/nod/IR/Nod.h"

#include "mlir/Transforms/DialectConversion.h"

namespace toolc::nod {

/// The base of the pattern for an `Op`.
template <typename Op>
class Lowering : public mlir::OpConversionPattern<Op> {
public:
  Lowering(const mlir::TypeConverter &types, common::ModuleBuilder &module)
      : mlir::OpConversionPattern<Op>(types, module.getContext()),
        module(module) {}

protected:
  /// A builder that stands at `op`, and can add to the module too.
  common::ModuleBuilder &builderAt(Op op, mlir::OpBuilder &rewriter) const {
    return module.follow(rewriter, op.getLoc());
  }

  mlir::Type convert(mlir::Type type) const {
    return this->getTypeConverter()->convertType(type);
  }

private:
  common::ModuleBuilder &module;
};

/// Builds a check that traps with `reason`, at the builder's location, unless
/// `condition` holds. `hazard` is as for `common.check`.
void trapUnless(common::ModuleBuilder &builder, mlir::Value condition,
                llvm::StringRef reason, llvm::StringRef hazard);

/// Compares an `i64` with a constant.
mlir::Value compareWith(common::ModuleBuilder &builder,
                        mlir::arith::CmpIPredicate predicate, mlir::Value value,
                        int64_t constant);

void populateArithmeticPatterns(const mlir::TypeConverter &types,
                                common::ModuleBuilder &module,
                                mlir::RewritePatternSet &patterns);
/// For the ops on structs, pointers and the stack.
void populateMemoryPatterns(const mlir::TypeConverter &types,
                            common::ModuleBuilder &module,
                            mlir::RewritePatternSet &patterns);

} // namespace toolc::nod
