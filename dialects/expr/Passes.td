#ifndef TOOLC_DIALECTS_EXPR_PASSES_TD
#define TOOLC_DIALECTS_EXPR_PASSES_TD

include "mlir/Pass/PassBase.td"

def FusePass : Pass<"expr-fuse", "::mlir::ModuleOp"> {
  let summary = "Make `map`, `filter` and `reduce` loops, and join loops to what consumes them";
  let description = [{
    A vector whose only use is another loop or a reduction is never made. This runs
    at every level, since it decides how much memory a program needs, and in what
    order its stages run.
  }];
}

def PropagatePass : Pass<"expr-propagate", "::mlir::ModuleOp"> {
  let summary = "Fold constants, and follow them through globals";
  let description = [{
    Goes through the top level in order. Until it meets an op that it cannot fold,
    each op is sure to run, so it is folded whatever that costs. A program with no
    loop or call thus becomes one constant, and needs no code.

    A global that is stored to only once is replaced by that constant or function
    everywhere. Stores that nothing reads are dropped.
  }];
}

def SpecializePass : Pass<"expr-specialize", "::mlir::ModuleOp"> {
  let summary = "Infer kinds, and clone functions by those of their arguments";
  let description = [{
    Finds for each value which tags it may have, and which function if it is one.
    A call of a known function becomes an `expr.call` of a clone for just those
    arguments. Where an argument is an integer that might have outgrown 64 bits,
    the call also gets a clone for small ones, and the other clone is cold.
  }];
}

def ExprToCommonPass : Pass<"expr-to-common", "::mlir::ModuleOp"> {
  let summary = "Lower `expr` to the shared dialects and calls of the runtime";
  let description = [{
    A value becomes a tag and a payload, or just the payload if its kind is known.
    With `inline`, arithmetic on small integers and doubles is done in place, under
    a `common.check` whose failure, such as an overflow, asks the runtime instead.
    A loop that computes doubles also gets a `common.map`.

    A loop or a recursion with no effects also gets a speculative clone, which
    keeps every value in a register and is tried first. If it meets anything else,
    the ordinary code starts over, and that site does not try again.
  }];
  let options = [
    Option<"inlines", "inline", "bool", "true", "Whether anything is computed in place">
  ];
  let dependentDialects = [
    "::toolc::common::CommonDialect", "::mlir::func::FuncDialect", "::mlir::LLVM::LLVMDialect",
    "::mlir::math::MathDialect", "::mlir::scf::SCFDialect"
  ];
}

#endif // TOOLC_DIALECTS_EXPR_PASSES_TD
