#include "tools/toolc-opt/UpstreamPasses.h"

#include "dialects/common/IR/Common.h"

#include "mlir/Conversion/SCFToControlFlow/SCFToControlFlow.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Dialect/LLVMIR/Transforms/InlinerInterfaceImpl.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Transforms/InliningUtils.h"
#include "mlir/Transforms/Passes.h"

using namespace mlir;

namespace toolc {

template <typename Op>
static bool holds(Operation *parent) {
  return parent->walk([](Op) { return WalkResult::interrupt(); })
      .wasInterrupted();
}

namespace {

/// Upstream's interface for `func` would inline a function that holds an
/// `llvm.alloca`. In a loop, that takes more stack on each round.
struct FuncInliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  bool isLegalToInline(Operation *op, Operation *callable, bool) const final {
    auto call = dyn_cast<func::CallOp>(op);
    auto callee = dyn_cast<func::FuncOp>(callable);
    return call && callee && !call.getNoInline() && !callee.getNoInline() &&
           !callee->hasAttr(common::CommonDialect::perLaneAttrName) &&
           !holds<LLVM::AllocaOp>(callee);
  }
  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const final {
    return true;
  }
  bool isLegalToInline(Operation *, Region *, bool, IRMapping &) const final {
    return true;
  }

  void handleTerminator(Operation *op, Block *continuation) const final {
    IRRewriter(op).replaceOpWithNewOp<cf::BranchOp>(op, continuation,
                                                    op->getOperands());
  }
  void handleTerminator(Operation *op, ValueRange results) const final {
    for (auto [result, returned] : llvm::zip_equal(results, op->getOperands()))
      result.replaceAllUsesWith(returned);
  }
};

/// Upstream's `sccp`, kept from looking across calls where that is unsound. Its
/// analysis takes a function's results from its `func.return`s alone, and has
/// no way to be told of a `common.exit`. It would conclude that a plan's status
/// is always 0.
struct Sccp : PassWrapper<Sccp, OperationPass<>> {
  StringRef getArgument() const override { return "sccp"; }
  StringRef getName() const override { return "SCCP"; }
  StringRef getDescription() const override {
    return "Sparse Conditional Constant Propagation";
  }

  void runOnOperation() override {
    OpPassManager upstream;
    upstream.addPass(createSCCPPass());
    auto runOn = [&](Operation *scope) {
      if (failed(runPipeline(upstream, scope)))
        signalPassFailure();
    };
    if (!holds<common::ExitOp>(getOperation()))
      return runOn(getOperation());
    getOperation()->walk(
        [&](FunctionOpInterface function) { runOn(function); });
  }
};

} // namespace

/// `inline` simplifies as it goes, by default with `canonicalize`, whose
/// patterns for branches can loop for ever.
static std::unique_ptr<Pass> createInliner() {
  std::unique_ptr<Pass> pass = createInlinerPass();
  auto refuse = [](const Twine &problem) -> LogicalResult {
    llvm::reportFatalInternalError(problem);
  };
  (void)pass->initializeOptions("default-pipeline=exact-canonicalize", refuse);
  return pass;
}

void registerUpstreamPasses(DialectRegistry &registry) {
  registry.addExtension(+[](MLIRContext *context, func::FuncDialect *dialect) {
    dialect->addInterfaces<FuncInliner>();
    context->loadDialect<cf::ControlFlowDialect>();
  });
  LLVM::registerInlinerInterface(registry);

  registerPass(createInliner);
  PassRegistration<Sccp>();
  registerPass([] { return createLoopInvariantCodeMotionPass(); });
  registerPass([] { return createSCFToControlFlowPass(); });
  registerPass([] { return createPrintOpGraphPass(); });
  registerPass([] { return createPrintOpStatsPass(); });
  registerPass([] { return createStripDebugInfoPass(); });
}

} // namespace toolc
