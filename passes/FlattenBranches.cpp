#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Conversion/SCFToControlFlow/SCFToControlFlow.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/Iterators.h"
#include "mlir/Rewrite/PatternApplicator.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_FLATTENBRANCHESPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numFlattened, "flatten-branches",
                "Structured ops made into branches");

namespace {
struct FlattenBranches : impl::FlattenBranchesPassBase<FlattenBranches> {
  void runOnOperation() override {
    SmallVector<Operation *> structured;
    getOperation()->walk<WalkOrder::PreOrder, ReverseIterator>(
        [&](Operation *op) {
          if (isa_and_present<scf::SCFDialect>(op->getDialect()) &&
              op->getNumRegions() > 0)
            structured.push_back(op);
        });
    if (structured.empty())
      return markAllAnalysesPreserved();

    numFlattened += structured.size();
    RewritePatternSet list(&getContext());
    populateSCFToControlFlowConversionPatterns(list);
    FrozenRewritePatternSet patterns(std::move(list));
    PatternApplicator applicator(patterns);
    applicator.applyDefaultCostModel();
    PatternRewriter rewriter(&getContext());
    for (Operation *op : structured) {
      // Lowering these makes further structured ops, or erases nested ones.
      if (!isa<scf::IfOp, scf::ForOp, scf::WhileOp, scf::ExecuteRegionOp>(op) ||
          failed(applicator.matchAndRewrite(op, rewriter))) {
        op->emitOpError("cannot be lowered to branches");
        return signalPassFailure();
      }
    }
  }
};
} // namespace

} // namespace toolc
