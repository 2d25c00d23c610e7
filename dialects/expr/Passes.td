#ifndef TOOLC_DIALECTS_EXPR_PASSES_TD
#define TOOLC_DIALECTS_EXPR_PASSES_TD

include "mlir/Pass/PassBase.td"

def FusePass : Pass<"expr-fuse", "::mlir::ModuleOp"> {
  let summary = "Make `map`, `filter` and `reduce` loops, and join loops to what consumes them";
  let description = [{
    A vector whose only use is another loop or a reduction is never made. This runs
    at every level, since it decides how much memory a program needs, and in what
    order its stages run.

    A search, such as `any` or `take`, gets `stops` unless its loop assigns. Where that
    depends on the functions that the loop is given, an `expr.may_assign` chooses
    between two copies of it.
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
    Refines the type of each value with the kinds that it may have, and adds an
    `expr.widen` wherever two types then differ. A call of a known function
    becomes an `expr.call` of a clone for just those arguments. Where an argument
    is an integer that might have outgrown 64 bits, the call also gets a clone for
    small ones, and the other clone is cold.
  }];
}

def SpeculatePass : Pass<"expr-speculate", "::mlir::ModuleOp"> {
  let summary = "Try loops and recursions in registers first";
  let description = [{
    A reduction, or a call that may loop or recurse, is put in an `expr.speculate`
    that names an `expr.speculative_func`. That is a copy of it which takes every
    number to stay an integer of 64 bits or a double, and which bails out of
    anything else, effects included. No copy is made if it would always bail out.
  }];
}

def OutlineKernelsPass : Pass<"expr-outline-kernels", "::mlir::ModuleOp"> {
  let summary = "Give each loop that computes doubles a kernel that can be vectorised";
  let description = [{
    Copies the block of such a loop to an `expr.kernel`, inlining its calls. The
    block must have no loops, filters or effects, and each operation in it must
    have a fast path. If the module has `expr.formula`, the top level gets a
    kernel on the same terms.
  }];
}

def ExprToCommonPass : Pass<"expr-to-common", "::mlir::ModuleOp"> {
  let summary = "Lower `expr` to the shared dialects and calls of the runtime";
  let description = [{
    A value becomes a tag and a payload, or just the payload if its type has one
    kind. With `inline`, an `expr.apply` that runs often does its arithmetic on
    small integers and doubles in place, under a `common.check` whose failure,
    such as an overflow, asks the runtime instead. A loop with a kernel gets a
    `common.map`.
  }];
  let options = [
    Option<"inlines", "inline", "bool", "true", "Whether ordinary code computes in place">
  ];
  let dependentDialects = [
    "::toolc::common::CommonDialect", "::mlir::func::FuncDialect", "::mlir::LLVM::LLVMDialect",
    "::mlir::math::MathDialect", "::mlir::scf::SCFDialect"
  ];
}

#endif // TOOLC_DIALECTS_EXPR_PASSES_TD
