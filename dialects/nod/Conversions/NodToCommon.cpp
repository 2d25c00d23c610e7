// Converts `nod` to the shared dialects. This file has the types, functions and
// calls; `Patterns.h` lists the other groups of patterns.
//
//   nod.func @get(%p: !nod.ptr<f64>) -> f64 {
//     %x = nod.load %p : f64
//     nod.return %x : f64
//   }
//
// becomes
//
//   func.func @get(%p: !llvm.ptr) -> f64 {
//     %x = llvm.load %p : !llvm.ptr -> f64
//     return %x : f64
//   }

#include "dialects/common/IR/Common.h"
#include "dialects/common/SourceDialects.h"
#include "dialects/nod/Conversions/Launchers.h"
#include "dialects/nod/Conversions/Patterns.h"
#include "dialects/nod/Conversions/Signatures.h"
#include "dialects/nod/Passes.h"

#include "mlir/Transforms/RegionUtils.h"

using namespace mlir;

namespace toolc::nod {

#define GEN_PASS_DEF_NODTOCOMMONPASS
#include "dialects/nod/Passes.h.inc"

static StringRef loweredName(StringRef name) {
  return name == "main" ? StringRef(mainSymbol) : name;
}

/// LLVM knows these as the C library does, so it may treat them as built-ins.
/// It would fold others, such as `pow`, to results that differ in the last bit.
static bool isExactBuiltin(StringRef symbol) {
  return llvm::is_contained<StringRef>(
      {"malloc", "calloc", "realloc", "free", "memcpy", "memmove", "memset",
       "sqrt", "fabs", "floor", "ceil", "trunc", "labs"},
      symbol);
}

/// Gives `lowered` the attributes that LLVM and `nod-c-abi` need.
static void addAttributes(FuncOp function, func::FuncOp lowered) {
  Builder builder(function);
  bool isBuiltin =
      function.isExternal() && isExactBuiltin(function.getLinkName());
  SmallVector<Attribute> hints;
  if (!isBuiltin)
    hints.push_back(builder.getStringAttr("nobuiltin"));
  if (function.getNeverReturns())
    hints.push_back(builder.getStrArrayAttr({"disable-tail-calls", "true"}));
  lowered->setAttr("passthrough", builder.getArrayAttr(hints));
  // On x86-64 a variadic callee must be told how many floating-point registers
  // are in use, which does no harm to any other.
  if (function.isExternal() && !isBuiltin)
    lowered->setAttr(variadicAttr, builder.getBoolAttr(true));
  if (function.getSymbol())
    lowered->setAttr(linkNameAttr, function.getSymbolAttr());
}

namespace {

/// Pointers lose their pointees, and structs their names.
struct NodTypeConverter : TypeConverter {
  NodTypeConverter() {
    addConversion([](Type type) { return type; });
    addConversion([](PtrType type) {
      return LLVM::LLVMPointerType::get(type.getContext());
    });
    addConversion([this](StructType record) -> Type {
      SmallVector<Type> fields;
      if (failed(convertTypes(record.getFieldTypes(), fields)))
        return nullptr;
      return LLVM::LLVMStructType::getLiteral(record.getContext(), fields);
    });
  }
};

struct FuncLowering : Lowering<FuncOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(FuncOp op, OpAdaptor,
                  ConversionPatternRewriter &rewriter) const override {
    common::ModuleBuilder &builder = builderAt(op, rewriter);
    auto convertAll = [&](ArrayRef<Type> types) {
      return llvm::map_to_vector(types,
                                 [&](Type type) { return convert(type); });
    };
    auto lowered = func::FuncOp::create(
        builder, loweredName(op.getSymName()),
        builder.getFunctionType(convertAll(op.getArgumentTypes()),
                                convertAll(op.getResultTypes())));
    if (op.isPrebuilt()) {
      lowered.setPrivate();
    } else {
      lowered.setVisibility(op.getVisibility());
      addAttributes(op, lowered);
      if (Attribute signature = op->getAttr(signatureAttr))
        lowered->setAttr(signatureAttr, signature);
      rewriter.inlineRegionBefore(op.getBody(), lowered.getBody(),
                                  lowered.end());
      if (failed(rewriter.convertRegionTypes(&lowered.getBody(),
                                             *getTypeConverter())))
        return failure();
    }
    builder.symbols.remove(op);
    builder.symbols.insert(lowered);
    rewriter.eraseOp(op);
    return success();
  }
};

struct CallLowering : Lowering<CallOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(CallOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<func::CallOp>(op, loweredName(op.getCallee()),
                                              convert(op.getType()),
                                              adaptor.getArguments());
    return success();
  }
};

struct ReturnLowering : Lowering<ReturnOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(ReturnOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<func::ReturnOp>(op, adaptor.getValue());
    return success();
  }
};

struct TypeLowering : Lowering<TypeOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(TypeOp op, OpAdaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.eraseOp(op);
    return success();
  }
};

/// Gives new types to an op of another dialect that only passes values on, such
/// as `cf.br`, or the `arith.select` that `canonicalize` may make of one.
struct ForeignOpRetyping : ConversionPattern {
  ForeignOpRetyping(const TypeConverter &types, MLIRContext *context)
      : ConversionPattern(types, MatchAnyOpTypeTag(), /*benefit=*/0, context) {}

  LogicalResult
  matchAndRewrite(Operation *op, ArrayRef<Value> operands,
                  ConversionPatternRewriter &rewriter) const override {
    if (isa_and_present<NodDialect>(op->getDialect()))
      return failure();
    Operation *copy = rewriter.cloneWithoutRegions(*op);
    copy->setOperands(operands);
    for (Value result : copy->getResults())
      result.setType(getTypeConverter()->convertType(result.getType()));
    for (auto [from, to] :
         llvm::zip_equal(op->getRegions(), copy->getRegions())) {
      rewriter.inlineRegionBefore(from, to, to.end());
      if (failed(rewriter.convertRegionTypes(&to, *getTypeConverter())))
        return failure();
    }
    rewriter.replaceOp(op, copy);
    return success();
  }
};

struct NodToCommon : impl::NodToCommonPassBase<NodToCommon> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    MLIRContext *context = &getContext();
    if (llvm::none_of(module, llvm::IsaPred<FuncOp, TypeOp>))
      return markAllAnalysesPreserved();
    if (Operation *rival = module.lookupSymbol(mainSymbol);
        rival && module.lookupSymbol("main")) {
      rival->emitOpError("has the name that `main` takes when it is lowered");
      return signalPassFailure();
    }
    common::setSourceDialect(module, NodDialect::getDialectNamespace());
    module->setAttr(awaitsAbiAttr, UnitAttr::get(context));
    recordSignatures(module);
    // A conversion visits only the blocks that control can reach.
    IRRewriter rewriter(context);
    (void)eraseUnreachableBlocks(rewriter, module->getRegions());

    NodTypeConverter types;
    common::ModuleBuilder builder(module);
    RewritePatternSet patterns(context);
    patterns.add<FuncLowering, CallLowering, ReturnLowering, TypeLowering>(
        types, builder);
    patterns.add<ForeignOpRetyping>(types, context);
    populateArithmeticPatterns(types, builder, patterns);
    populateMemoryPatterns(types, builder, patterns);

    ConversionTarget target(*context);
    target.addIllegalDialect<NodDialect>();
    target.addLegalDialect<func::FuncDialect, LLVM::LLVMDialect>();
    target.addLegalOp<UnrealizedConversionCastOp>();
    target.markUnknownOpDynamicallyLegal(
        [&](Operation *op) { return types.isLegal(op); });
    ConversionConfig config;
    // At -O0 nothing may fold.
    config.foldingMode = DialectConversionFoldingMode::Never;
    // Every pattern succeeds, so a log of the rewrites would never be read.
    config.allowPatternRollback = false;
    if (failed(
            applyFullConversion(module, target, std::move(patterns), config)))
      signalPassFailure();
  }
};

} // namespace
} // namespace toolc::nod
