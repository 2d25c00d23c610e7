#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Conversion/ArithToLLVM/ArithToLLVM.h"
#include "mlir/Conversion/ControlFlowToLLVM/ControlFlowToLLVM.h"
#include "mlir/Conversion/FuncToLLVM/ConvertFuncToLLVM.h"
#include "mlir/Conversion/LLVMCommon/ConversionTarget.h"
#include "mlir/Conversion/LLVMCommon/Pattern.h"
#include "mlir/Conversion/MathToLLVM/MathToLLVM.h"
#include "mlir/Conversion/UBToLLVM/UBToLLVM.h"
#include "mlir/Conversion/VectorToLLVM/ConvertVectorToLLVM.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_COMMONTOLLVMPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numMathCalls, "common-to-llvm",
                "Calls of elementary functions");

namespace {

/// Replaces `common.math` with calls of `runtime/math`.
class MathCalls {
public:
  explicit MathCalls(ModuleOp module) : symbols(module) {}

  void lower(common::MathOp op) {
    ++numMathCalls;
    ImplicitLocOpBuilder builder(op.getLoc(), op);
    std::string name = ("toolc_" + stringifyEnum(op.getFunction())).str();
    auto vector = dyn_cast<VectorType>(op.getType());
    op.replaceAllUsesWith(
        vector
            ? callVector(builder, op,
                         name + "_x" + std::to_string(vector.getDimSize(0)))
            : call(builder, name, op.getType(), op.getArguments()).getResult());
    op.erase();
  }

private:
  /// Vectors go through memory, since their ABI varies with the CPU.
  Value callVector(ImplicitLocOpBuilder &builder, common::MathOp op,
                   StringRef name) {
    SmallVector<Value> slots = {slot(op, 0)};
    for (Value argument : op.getArguments()) {
      slots.push_back(slot(op, slots.size()));
      LLVM::StoreOp::create(builder, argument, slots.back());
    }
    call(builder, name, LLVM::LLVMVoidType::get(op.getContext()), slots);
    return LLVM::LoadOp::create(builder, op.getType(), slots.front());
  }

  /// Stack space for a vector, which all calls in a function share.
  Value slot(common::MathOp op, unsigned index) {
    auto function = op->getParentOfType<FunctionOpInterface>();
    Value &address = slots[{function, op.getType(), index}];
    if (!address) {
      auto entry =
          ImplicitLocOpBuilder::atBlockBegin(op.getLoc(), &function.front());
      Value one = LLVM::ConstantOp::create(entry, entry.getI64IntegerAttr(1));
      address = LLVM::AllocaOp::create(
          entry, entry.getType<LLVM::LLVMPointerType>(), op.getType(), one);
    }
    return address;
  }

  LLVM::CallOp call(ImplicitLocOpBuilder &builder, StringRef name, Type result,
                    ValueRange arguments) {
    auto callee = symbols.lookup<LLVM::LLVMFuncOp>(name);
    if (!callee) {
      OpBuilder detached(builder.getContext());
      callee = LLVM::LLVMFuncOp::create(
          detached, builder.getUnknownLoc(), name,
          LLVM::LLVMFunctionType::get(result,
                                      llvm::to_vector(arguments.getTypes())));
      callee.setNoUnwind(true);
      callee.setWillReturn(true);
      auto none = LLVM::ModRefInfo::NoModRef;
      callee.setMemoryEffectsAttr(LLVM::MemoryEffectsAttr::get(
          builder.getContext(),
          {none, LLVM::ModRefInfo::ModRef, none, none, none, none}));
      symbols.insert(callee);
    }
    return LLVM::CallOp::create(builder, callee, arguments);
  }

  SymbolTable symbols;
  DenseMap<std::tuple<Operation *, Type, unsigned>, Value> slots;
};

template <typename Op>
void replaceWithMath(ModuleOp module, common::MathFunction function) {
  module.walk([&](Op op) {
    IRRewriter(op).replaceOpWithNewOp<common::MathOp>(
        op, op.getType(), function, op->getOperands());
  });
}

struct CommonToLLVM : impl::CommonToLLVMPassBase<CommonToLLVM> {
  using Base::Base;

  void runOnOperation() override {
    ModuleOp module = getOperation();
    MLIRContext *context = &getContext();

    if (!nativeRounding) {
      replaceWithMath<mlir::math::FloorOp>(module, common::MathFunction::floor);
      replaceWithMath<mlir::math::CeilOp>(module, common::MathFunction::ceil);
      // IR that was lowered for another CPU may be compiled again.
      replaceWithMath<LLVM::FFloorOp>(module, common::MathFunction::floor);
      replaceWithMath<LLVM::FCeilOp>(module, common::MathFunction::ceil);
    }
    MathCalls calls(module);
    module.walk([&](common::MathOp op) { calls.lower(op); });

    // The upstream pattern drops `no_inline`.
    DenseSet<StringAttr> keptApart;
    for (auto function : module.getOps<func::FuncOp>()) {
      if (function.getNoInline())
        keptApart.insert(function.getSymNameAttr());
      if (function.isPrivate() && !function.isExternal())
        function->setAttr(
            "llvm.linkage",
            LLVM::LinkageAttr::get(context, LLVM::Linkage::Internal));
      function->removeAttr(common::CommonDialect::perLaneAttrName);
    }

    for (auto function : module.getOps<LLVM::LLVMFuncOp>())
      if (function.isPrivate() && !function.isExternal())
        function.setLinkage(LLVM::Linkage::Internal);

    LLVMTypeConverter converter(context);
    SymbolTableCollection symbols;
    RewritePatternSet patterns(context);
    arith::populateArithToLLVMConversionPatterns(converter, patterns);
    cf::populateControlFlowToLLVMConversionPatterns(converter, patterns);
    populateFuncToLLVMConversionPatterns(converter, patterns, &symbols);
    populateMathToLLVMConversionPatterns(converter, patterns);
    ub::populateUBToLLVMConversionPatterns(converter, patterns);
    populateVectorToLLVMConversionPatterns(converter, patterns);

    LLVMConversionTarget target(*context);
    target.addLegalOp<ModuleOp, UnrealizedConversionCastOp>();
    ConversionConfig config;
    config.foldingMode = DialectConversionFoldingMode::Never;
    // A log of every rewrite would take more memory than the IR does.
    config.allowPatternRollback = false;
    if (failed(
            applyFullConversion(module, target, std::move(patterns), config)))
      return signalPassFailure();
    DenseMap<StringRef, LLVM::LLVMFunctionType> variadic;
    for (auto function : module.getOps<LLVM::LLVMFuncOp>()) {
      if (keptApart.contains(function.getSymNameAttr()))
        function.setNoInline(true);
      if (function.isVarArg())
        variadic[function.getSymName()] = function.getFunctionType();
    }
    // Upstream converts a variadic function, but not the calls of it.
    if (!variadic.empty())
      module.walk([&](LLVM::CallOp call) {
        if (auto type = variadic.lookup(call.getCallee().value_or("")))
          call.setVarCalleeType(type);
      });
  }
};

} // namespace
} // namespace toolc
