#ifndef TOOLC_DIALECTS_PLAN_PASSES_TD
#define TOOLC_DIALECTS_PLAN_PASSES_TD

include "mlir/Pass/PassBase.td"

def PlanToCommonPass : Pass<"plan-to-common", "::mlir::ModuleOp"> {
  let summary = "Lower each plan to the functions of its C ABI";
  let description = [{
    A plan's body becomes straight-line code with a `common.check` for each way
    it can fail. It is lowered three times, differing in what a failure does:

    | Function | On failure |
    |---|---|
    | `plan_x.row` | returns the status, and NaN or 0 for each output |
    | `plan_x.explain` | stores the value at fault, and returns the status |
    | `plan_x.hint` | goes on, to find an assert on the inputs that is false |

    `plan_x` calls the row function, and `plan_x_batch` maps it over columns.
    Whoever needs only some of these makes the rest private, for `symbol-dce`.
  }];
  let dependentDialects = [
    "::toolc::common::CommonDialect", "::mlir::cf::ControlFlowDialect",
    "::mlir::func::FuncDialect", "::mlir::LLVM::LLVMDialect",
    "::mlir::math::MathDialect"
  ];
}

#endif // TOOLC_DIALECTS_PLAN_PASSES_TD
