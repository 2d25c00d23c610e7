#ifndef TOOLC_DIALECTS_PLAN_PASSES_TD
#define TOOLC_DIALECTS_PLAN_PASSES_TD

include "mlir/Pass/PassBase.td"

def PlanToCommonPass : Pass<"plan-to-common", "::mlir::ModuleOp"> {
  let summary = "Lower each plan to the functions of its C ABI";
  let description = [{
    A plan's body becomes straight-line code with a `common.check` for each way
    it can fail. It is lowered up to four times, differing in what a failure does:

    | Function | On failure |
    |---|---|
    | `plan_x.row` | returns the status, and NaN or 0 for each output |
    | `plan_x.explain` | stores the value at fault, and returns the status |
    | `plan_x.hint` | goes on, to find an assert on the inputs that is false |
    | `plan_x.trace` | goes on past a false assert, and returns the number of any other step that fails |

    `plan_x` calls the row function, and `plan_x_batch` maps it over columns.
    `plan_x.trace` stores the value of each const, let and assert, for a sheet.
    If the plan has a `plan.entry_points` attribute, it gets just the functions
    listed there. If not, it gets all but `plan_x.trace`.

    A plan with more than 32 outputs, or a few hundred steps, is cut into pieces
    of a bounded size, which hand their values on through a frame on the stack.
    Each piece is a `step` function for single calls, and a `stage` that maps
    its own `row` function over a block of a batch. So the time to compile a
    plan grows only as its length does.
  }];
  let dependentDialects = [
    "::toolc::common::CommonDialect", "::mlir::cf::ControlFlowDialect",
    "::mlir::func::FuncDialect", "::mlir::LLVM::LLVMDialect",
    "::mlir::math::MathDialect", "::mlir::scf::SCFDialect"
  ];
}

#endif // TOOLC_DIALECTS_PLAN_PASSES_TD
