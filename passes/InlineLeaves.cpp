#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_INLINELEAVESPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numInlined, "inline-leaves", "Calls inlined");

static bool isInlinableLeaf(func::FuncOp function, const SymbolTable &symbols,
                            unsigned maxOps) {
  // Argument attributes such as `byval` change what a call means.
  if (!function.getBody().hasOneBlock() || function.getNoInline() ||
      function.getArgAttrs() ||
      function->hasAttr(common::CommonDialect::perLaneAttrName) ||
      !isa<func::ReturnOp>(function.front().getTerminator()))
    return false;

  unsigned size = 0;
  auto admit = [&](Operation *op) {
    // An exit would leave the caller, and a slot would outlive its call.
    if (++size > maxOps || isa<common::ExitOp, LLVM::AllocaOp>(op))
      return WalkResult::interrupt();
    if (auto call = dyn_cast<func::CallOp>(op))
      if (!symbols.lookup<func::FuncOp>(call.getCallee()).isExternal())
        return WalkResult::interrupt();
    return WalkResult::advance();
  };
  return !function.getBody().walk(admit).wasInterrupted();
}

/// Unlike `mlir::inlineCall` this splits no block, so a block full of calls
/// takes linear time.
static void inlineLeaf(func::CallOp call, func::FuncOp callee) {
  ++numInlined;
  Block &body = callee.front();
  IRMapping mapping;
  mapping.map(body.getArguments(), call.getOperands());
  OpBuilder builder(call);
  for (Operation &op : body.without_terminator())
    builder.clone(op, mapping)->walk([&](Operation *copy) {
      copy->setLoc(CallSiteLoc::get(copy->getLoc(), call.getLoc()));
    });
  for (auto [result, returned] :
       llvm::zip_equal(call.getResults(), body.getTerminator()->getOperands()))
    result.replaceAllUsesWith(mapping.lookup(returned));
  call.erase();
}

namespace {
struct InlineLeaves : impl::InlineLeavesPassBase<InlineLeaves> {
  using Base::Base;

  void runOnOperation() override {
    SymbolTable symbols(getOperation());
    // A function is judged after its own calls are inlined, so a chain of small
    // functions collapses when they are defined callee first.
    DenseMap<Attribute, func::FuncOp> leaves;
    auto consider = [&](func::FuncOp function) {
      if (isInlinableLeaf(function, symbols, maxOps))
        leaves[function.getSymNameAttr()] = function;
    };
    auto functions = getOperation().getOps<func::FuncOp>();
    llvm::for_each(functions, consider);
    for (func::FuncOp function : functions) {
      function.walk([&](func::CallOp call) {
        func::FuncOp callee = leaves.lookup(call.getCalleeAttr().getAttr());
        if (callee && !call.getNoInline())
          inlineLeaf(call, callee);
      });
      consider(function);
    }
  }
};
} // namespace

} // namespace toolc
