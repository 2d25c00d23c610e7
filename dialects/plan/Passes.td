#ifndef TOOLC_DIALECTS_PLAN_PASSES_TD
#define TOOLC_DIALECTS_PLAN_PASSES_TD

include "mlir/Pass/PassBase.td"

def InlineCallsPass : Pass<"plan-inline-calls", "::mlir::ModuleOp"> {
  let summary = "Replace each call of a plan or a function with its ops";
  let description = [{
    A callee's parameters become `plan.argument`s. In a call named `b`, its `x`
    becomes `b.x`, and its verification `v` becomes `b_v`. Each op that can fail
    gets the calls that led to it as its `plan.path`. A path, or a dotted name, of
    more than 16 parts keeps its ends, with `…` between them.

    Functions, plots, prose and private plans are then dropped, as none of them runs.
    Before anything is copied, the pass refuses a cycle, and a plan to which calls
    would add more ops than the limit that
    [the rationale](../rationale/plan.md#calls-are-inlined) states.

    ```mlir
    %b = plan.invoke "b" = @plan_root(%A) text "plan_root(A)" : (f64) -> f64
    ```

    becomes

    ```mlir
    %b.x = plan.argument "b.x" = %A text "plan_root(A)" : f64
    %0 = plan.call sqrt(%b.x) text "sqrt(x)" {plan.path = ["b = plan_root"]}
    %b.side = plan.let "b.side" = %0 text "sqrt(x)" {plan.path = ["b = plan_root"]} : f64
    ```
  }];
}

def EraseUnitsPass : Pass<"plan-erase-units", "::mlir::ModuleOp"> {
  let summary = "Replace each quantity with an `f64`";
  let description = [{
    A `plan.convert` becomes its rounded operations, of which there may be none, and
    a `plan.operator` becomes an op of `arith`. Parameters, columns and outputs keep
    their units as text, so that a plan is described as it was before.

    ```mlir
    %1 = plan.convert %0 : !plan.quantity<"mm"> to !plan.quantity<"m">
    ```

    becomes

    ```mlir
    %cst = arith.constant 1000.0 : f64
    %1 = arith.divf %0, %cst : f64
    ```
  }];
}

def FlattenChoicesPass : Pass<"plan-flatten-choices", "::mlir::ModuleOp"> {
  let summary = "Replace each `plan.cond` with selects";
  let description = [{
    The ops of every condition and arm move out of their regions, in order. Each that
    can fail goes in a `plan.masked` of its own, which is active only where the op
    would have run. A plan can then be cut into pieces between any two of them. The
    same is done to a `plan.and` or `plan.or` that holds more than a few dozen ops.

    ```mlir
    %2 = plan.cond : f64 if { plan.yield %p } then {
      %1 = plan.call sqrt(%x) text "sqrt(x)"
      plan.yield %1 : f64
    } else { plan.yield %x : f64 }
    ```

    becomes

    ```mlir
    %1 = plan.masked %p : f64 {
      %0 = plan.call sqrt(%x) text "sqrt(x)"
      plan.yield %0 : f64
    }
    %2 = arith.select %p, %1, %x : f64
    ```
  }];
}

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
    `plan_x.trace` stores the value of each const, let, assert and probe, for a sheet.
    If the plan has a `plan.entry_points` attribute, it gets just the functions
    listed there. If not, it gets all but `plan_x.trace`.

    It first does the work of `plan-inline-calls`, `plan-erase-units` and
    `plan-flatten-choices`, if any is left.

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
