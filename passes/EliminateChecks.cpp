#include "passes/EliminateChecks.h"
#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"
#include "passes/RangeFacts.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/Dominance.h"
#include "mlir/Interfaces/FunctionInterfaces.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_ELIMINATECHECKSPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numProved, "eliminate-checks", "Checks proved and removed");
TOOLC_STATISTIC(numKept, "eliminate-checks", "Checks that may fail");

std::string describeRemoval(common::CheckOp check) {
  std::string message = "removed a check that cannot fail";
  if (std::optional<StringRef> hazard = check.getHazard())
    message += (" (" + *hazard + ")").str();
  return message;
}

namespace {
/// Finds the checks whose conditions are true wherever they run.
class Prover {
public:
  explicit Prover(DominanceInfo &dominance) : dominance(dominance) {}

  void visit(Region &region) {
    if (region.empty())
      return;
    if (region.hasOneBlock())
      return visit(region.front());

    // The tree is as deep as the function is long, so this does not recurse.
    SmallVector<std::pair<DominanceInfoNode *, size_t>> pending = {
        {dominance.getRootNode(&region), facts.mark()}};
    while (!pending.empty()) {
      auto [node, mark] = pending.pop_back_val();
      facts.rollBack(mark);
      visit(*node->getBlock());
      for (DominanceInfoNode *child : node->children())
        pending.emplace_back(child, facts.mark());
    }
  }

  SmallVector<common::CheckOp> proven;

private:
  void visit(Block &block) {
    if (Block *only = block.getSinglePredecessor())
      if (auto branch = dyn_cast<cf::CondBranchOp>(only->getTerminator()))
        facts.assume(branch.getCondition(), branch.getTrueDest() == &block);
    for (Operation &op : block)
      visit(op);
  }

  void visit(Operation &op) {
    auto check = dyn_cast<common::CheckOp>(op);
    if (check && facts.isTrue(check.getCondition()))
      return proven.push_back(check);
    numKept += check != nullptr;

    for (Region &region : op.getRegions()) {
      size_t mark = facts.mark();
      if (auto branch = dyn_cast<scf::IfOp>(op))
        facts.assume(branch.getCondition(), &region == &branch.getThenRegion());
      visit(region);
      facts.rollBack(mark);
    }
    if (check && !check.canResume())
      facts.assume(check.getCondition(), true);
    facts.visit(&op);
  }

  DominanceInfo &dominance;
  RangeFacts facts;
};

struct EliminateChecks : impl::EliminateChecksPassBase<EliminateChecks> {
  void runOnOperation() override {
    Prover prover(getAnalysis<DominanceInfo>());
    prover.visit(getOperation().getFunctionBody());
    for (common::CheckOp check : prover.proven) {
      ++numProved;
      if (common::remarksEnabled(&getContext()))
        common::remarkPassed(check.getLoc(), getArgument(),
                             describeRemoval(check));
      check.replaceAllUsesWith(check.getPassed());
      check.erase();
    }
  }
};
} // namespace

} // namespace toolc
