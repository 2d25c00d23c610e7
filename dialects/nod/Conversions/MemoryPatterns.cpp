#include "dialects/nod/Conversions/Patterns.h"
#include "dialects/nod/Conversions/Words.h"

using namespace mlir;

namespace toolc::nod {
namespace {

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

struct ZeroLowering : Lowering<ZeroOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(ZeroOp op, OpAdaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<LLVM::ZeroOp>(op, convert(op.getType()));
    return success();
  }
};

struct MakeLowering : Lowering<MakeOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(MakeOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    Value record =
        LLVM::ZeroOp::create(rewriter, op.getLoc(), convert(op.getType()));
    for (auto [index, field] : llvm::enumerate(adaptor.getFields()))
      record = LLVM::InsertValueOp::create(rewriter, op.getLoc(), record, field,
                                           index);
    rewriter.replaceOp(op, record);
    return success();
  }
};

struct FieldLowering : Lowering<FieldOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(FieldOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<LLVM::ExtractValueOp>(op, adaptor.getOperand(),
                                                      op.getIndex());
    return success();
  }
};

struct BitcastLowering : Lowering<BitcastOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(BitcastOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    common::ModuleBuilder &builder = builderAt(op, rewriter);
    rewriter.replaceOp(op,
                       joinWords(builder, convert(op.getType()),
                                 splitWords(builder, adaptor.getOperand())));
    return success();
  }
};

//===----------------------------------------------------------------------===//
// The stack
//===----------------------------------------------------------------------===//

struct AllocaLowering : Lowering<AllocaOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(AllocaOp op, OpAdaptor,
                  ConversionPatternRewriter &rewriter) const override {
    common::ModuleBuilder &builder = builderAt(op, rewriter);
    rewriter.replaceOpWithNewOp<LLVM::AllocaOp>(
        op, builder.ptrType(), convert(op.getElement()), builder.integer(1));
    return success();
  }
};

struct AllocaArrayLowering : Lowering<AllocaArrayOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(AllocaArrayOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    common::ModuleBuilder &builder = builderAt(op, rewriter);
    Value count = adaptor.getCount();
    trapUnless(builder,
               compareWith(builder, arith::CmpIPredicate::sge, count, 0),
               "alloca_array of a negative count", "negative count");
    if (int64_t size = sizeOf(op.getElement()); size > 0) {
      // The margin leaves room to align the stack.
      int64_t most = (INT64_MAX - 4096) / size;
      trapUnless(
          builder, compareWith(builder, arith::CmpIPredicate::sle, count, most),
          "alloca_array of a count that overflows", "count that overflows");
    }
    rewriter.replaceOpWithNewOp<LLVM::AllocaOp>(
        op, builder.ptrType(), convert(op.getElement()), count);
    return success();
  }
};

/// The value gets a slot of its own, where a debugger can always find it.
struct DebugLowering : Lowering<DebugOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(DebugOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    common::ModuleBuilder &builder = builderAt(op, rewriter);
    auto variable = cast<LLVM::DILocalVariableAttr>(op.getVariable());
    Value slot = builder.stackSlot(adaptor.getValue().getType());
    // A debugger stops at the first code that has a line, and by then the
    // parameters must be in their slots.
    Location line = variable.getArg() ? builder.getUnknownLoc() : op.getLoc();
    LLVM::StoreOp::create(builder, line, adaptor.getValue(), slot);
    rewriter.replaceOpWithNewOp<LLVM::DbgDeclareOp>(op, slot, variable);
    return success();
  }
};

//===----------------------------------------------------------------------===//
// Pointers
//===----------------------------------------------------------------------===//

struct LoadLowering : Lowering<LoadOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(LoadOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<LLVM::LoadOp>(op, convert(op.getType()),
                                              adaptor.getAddress());
    return success();
  }
};

struct StoreLowering : Lowering<StoreOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(StoreOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<LLVM::StoreOp>(op, adaptor.getValue(),
                                               adaptor.getAddress());
    return success();
  }
};

/// An address may leave its object, so long as it does not wrap around.
struct PtrAddLowering : Lowering<PtrAddOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(PtrAddOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<LLVM::GEPOp>(
        op, convert(op.getType()), convert(op.getElement()), adaptor.getBase(),
        ValueRange(adaptor.getIndex()), LLVM::GEPNoWrapFlags::nusw);
    return success();
  }
};

struct FieldAddrLowering : Lowering<FieldAddrOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(FieldAddrOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<LLVM::GEPOp>(
        op, convert(op.getType()), convert(op.getElement()), adaptor.getBase(),
        ArrayRef<LLVM::GEPArg>{0, static_cast<int32_t>(op.getIndex())},
        LLVM::GEPNoWrapFlags::nusw | LLVM::GEPNoWrapFlags::nuw);
    return success();
  }
};

} // namespace

void populateMemoryPatterns(const TypeConverter &types,
                            common::ModuleBuilder &module,
                            RewritePatternSet &patterns) {
  patterns.add<ZeroLowering, MakeLowering, FieldLowering, BitcastLowering,
               AllocaLowering, AllocaArrayLowering, DebugLowering, LoadLowering,
               StoreLowering, PtrAddLowering, FieldAddrLowering>(types, module);
}

} // namespace toolc::nod
