#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_BRANCHESTOSELECTSPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numSelected, "branches-to-selects",
                "Branches made into selects");

/// Whether running `op` on the path not taken is harmless, and quick.
static bool isCheap(Operation &op) {
  if (isa<arith::DivSIOp, arith::RemSIOp>(op)) {
    APInt divisor;
    return matchPattern(op.getOperand(1), m_ConstantInt(&divisor)) &&
           divisor.isStrictlyPositive();
  }
  return op.getNumRegions() == 0 && isPure(&op) &&
         llvm::none_of(op.getOperandTypes(), llvm::IsaPred<FloatType>);
}

static bool isWorthSelecting(scf::IfOp branch, unsigned maxOps) {
  if (branch.getNumResults() == 0 ||
      !llvm::all_of(branch.getResultTypes(), llvm::IsaPred<IntegerType>))
    return false;
  unsigned ops = 0;
  bool hasCheck = false;
  for (Block *arm : {branch.thenBlock(), branch.elseBlock()}) {
    for (Operation &op : arm->without_terminator()) {
      auto check = dyn_cast<common::CheckOp>(op);
      hasCheck |= check != nullptr;
      bool canMove = check ? check.getNumResults() == 0 && !check.canResume()
                           : isCheap(op);
      if (++ops > maxOps || !canMove)
        return false;
    }
  }
  return hasCheck;
}

/// Makes `check` fail only if `skipped` is false too. One check of either
/// condition would let LLVM branch on `skipped` first.
static void excuse(common::CheckOp check, Value skipped) {
  ImplicitLocOpBuilder builder(check.getLoc(), check);
  // On the path not taken, the condition may be poison.
  Value passes = LLVM::FreezeOp::create(builder, check.getCondition());
  auto outer = common::CheckOp::create(builder, passes, ValueRange(),
                                       [](auto &, auto) {});
  builder.setInsertionPointToEnd(&outer.getOnFailure().front());
  check->moveBefore(common::ResumeOp::create(builder, ValueRange()));
  check.getConditionMutable().assign(skipped);
}

/// Moves the ops of `arm` before its branch.
static void hoist(Block *arm, Value skipped) {
  for (Operation &op : llvm::make_early_inc_range(arm->without_terminator())) {
    op.moveBefore(arm->getParentOp());
    if (auto check = dyn_cast<common::CheckOp>(op))
      excuse(check, skipped);
  }
}

static void select(scf::IfOp branch) {
  ++numSelected;
  ImplicitLocOpBuilder builder(branch.getLoc(), branch);
  Value taken = branch.getCondition();
  hoist(branch.thenBlock(),
        arith::XOrIOp::create(builder, taken,
                              arith::ConstantIntOp::create(builder, 1, 1)));
  hoist(branch.elseBlock(), taken);
  for (auto [result, a, b] :
       llvm::zip_equal(branch.getResults(), branch.thenYield().getResults(),
                       branch.elseYield().getResults()))
    result.replaceAllUsesWith(arith::SelectOp::create(builder, taken, a, b));
  branch.erase();
}

namespace {
struct BranchesToSelects : impl::BranchesToSelectsPassBase<BranchesToSelects> {
  using Base::Base;

  void runOnOperation() override {
    getOperation()->walk([&](scf::IfOp branch) {
      if (isWorthSelecting(branch, maxOps))
        select(branch);
    });
  }
};
} // namespace

} // namespace toolc
