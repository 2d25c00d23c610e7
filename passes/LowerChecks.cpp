#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/PatternMatch.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_LOWERCHECKSPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numLowered, "lower-checks", "Checks made into cold branches");

/// The weights that clang gives a branch on `__builtin_expect`.
static constexpr int32_t passWeight = 2000, failWeight = 1;

static void lowerTerminator(Operation *terminator, Block *continuation,
                            RewriterBase &rewriter) {
  rewriter.setInsertionPoint(terminator);
  if (auto resume = dyn_cast<common::ResumeOp>(terminator))
    rewriter.replaceOpWithNewOp<cf::BranchOp>(resume, continuation,
                                              resume.getValues());
  else if (auto exit = dyn_cast<common::ExitOp>(terminator))
    rewriter.replaceOpWithNewOp<func::ReturnOp>(exit, exit.getValues());
  else if (isa<common::UnreachableOp>(terminator))
    rewriter.replaceOpWithNewOp<LLVM::UnreachableOp>(terminator);
}

/// Lowers a check of the function's own region, and moves its failure path to
/// just before `coldStart`.
static void lower(common::CheckOp check, Region::iterator coldStart,
                  RewriterBase &rewriter) {
  Block *block = check->getBlock();
  Block *continuation = block->splitBlock(++check->getIterator());
  for (Value result : check.getResults())
    result.replaceAllUsesWith(
        continuation->addArgument(result.getType(), result.getLoc()));

  Region &onFailure = check.getOnFailure();
  for (Block &cold : onFailure)
    lowerTerminator(cold.getTerminator(), continuation, rewriter);
  rewriter.setInsertionPoint(check);
  auto branch = cf::CondBranchOp::create(
      rewriter, check.getLoc(), check.getCondition(), continuation,
      check.getPassed(), &onFailure.front(), ValueRange());
  branch.setBranchWeights(ArrayRef<int32_t>{passWeight, failWeight});
  rewriter.inlineRegionBefore(onFailure, *block->getParent(), coldStart);
  rewriter.eraseOp(check);
}

namespace {
struct LowerChecks : impl::LowerChecksPassBase<LowerChecks> {
  void runOnOperation() override {
    Region &body = getOperation().getBody();
    IRRewriter rewriter(&getContext());
    // Each round uncovers the checks that were in failure paths.
    while (true) {
      auto checks = llvm::to_vector(body.getOps<common::CheckOp>());
      if (checks.empty())
        break;
      numLowered += checks.size();
      // Going backwards, each split moves only the ops since the last check.
      Region::iterator coldStart = body.end();
      for (common::CheckOp check : llvm::reverse(checks)) {
        Block *cold = &check.getOnFailure().front();
        lower(check, coldStart, rewriter);
        coldStart = cold->getIterator();
      }
    }

    body.walk([&](common::CheckOp check) {
      check.emitOpError("cannot be lowered inside structured control flow");
      signalPassFailure();
    });
  }
};
} // namespace

} // namespace toolc
