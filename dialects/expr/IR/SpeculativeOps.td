// The ops that `expr-speculate` and `expr-outline-kernels` make. Each may bail out, which
// abandons the whole attempt and leaves the work to ordinary code.

#ifndef TOOLC_DIALECTS_EXPR_IR_SPECULATIVEOPS_TD
#define TOOLC_DIALECTS_EXPR_IR_SPECULATIVEOPS_TD

include "dialects/expr/IR/Base.td"

def Expr_SpeculateOp : Expr_ValueOp<"speculate", [NoRegionArguments, Expr_UsesSymbol]> {
  let summary = "Tries an `expr.speculative_func`, and runs its region if that bails out";
  let description = [{
    The region also runs if an argument lacks the kinds that the function takes,
    or if the function has bailed out here before. With `call` the attempt stands
    for a call, and so counts towards the limit on their depth.

    ```mlir
    %1 = expr.speculate call @fib.speculative(%n) {
      %2 = expr.call @fib(%n)
      expr.yield %2
    }
    ```
  }];
  let arguments = (ins UnitAttr:$is_call, FlatSymbolRefAttr:$callee, Expr_Values:$arguments);
  let regions = (region SizedRegion<1>:$fallback);
  let assemblyFormat = !strconcat("(`call` $is_call^)? $callee `(` $arguments `)`",
                                  Expr_Signature, " $fallback attr-dict");
  let hasRegionVerifier = 1;
}

def Expr_SpeculativeFuncOp : Expr_FunctionOp<"speculative_func", (ins), ""> {
  let summary = "A function with no effects, which allocates nothing and may bail out";
  let description = [{
    It may read vectors, but what it gives and what it branches on must fit a
    register: an `integer`, a `real` or a `boolean`.

    ```mlir
    expr.speculative_func @next -> !expr.value<integer> {
    ^bb0(%n: !expr.value<integer>):
      %0 = expr.try_apply "+"(%n, %n)
          : (!expr.value<integer>, !expr.value<integer>) -> !expr.value<integer>
      expr.yield %0 : !expr.value<integer>
    }
    ```
  }];
}

def Expr_KernelOp : Expr_FunctionOp<"kernel",
    (ins DefaultValuedAttr<I32Attr, "0">:$depth, UnitAttr:$formula),
    "(`depth` $depth^)? (`formula` $formula^)?"> {
  let summary = "A function from numbers to a double, with no loops or calls, which may bail out";
  let description = [{
    Each parameter is an `integer` or a `real`. Calls have been inlined to this
    `depth`, so a loop uses the kernel only if that many more may nest. A
    `formula` stands for the top level, and takes its first arguments.

    ```mlir
    expr.kernel @scale -> !expr.value<real> {
    ^bb0(%k: !expr.value<real>, %x: !expr.value<integer>):
      %0 = expr.lane_apply "*"(%k, %x)
          : (!expr.value<real>, !expr.value<integer>) -> !expr.value<real>
      expr.yield %0 : !expr.value<real>
    }
    ```
  }];
}

def Expr_NarrowOp : Expr_ValueOp<"narrow"> {
  let summary = "The same value, as a type with fewer kinds. Bails out if it has another";
  let description = [{
    ```mlir
    %1 = expr.narrow %0 : !expr.value<integer|big> -> !expr.value<integer>
    ```
  }];
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict `` custom<Types>(type($value), type($result))";
  let hasVerifier = 1;
}

def Expr_BailOp : Expr_ValueOp<"bail"> {
  let summary = "Bails out";
  let description = [{
    ```mlir
    %0 = expr.bail : !expr.value<never>
    ```
  }];
  let assemblyFormat = "attr-dict `` custom<Types>(type($result))";
}

def Expr_TryApplyOp : Expr_ApplicationOp<"try_apply"> {
  let summary = "As `expr.apply`, but bails out of an error or a result that is not of its type";
  let description = [{
    ```mlir
    %1 = expr.try_apply "sqrt"(%0) : (!expr.value<integer>) -> !expr.value<integer|real>
    ```
  }];
}

def Expr_LaneApplyOp : Expr_ApplicationOp<"lane_apply"> {
  let summary = "As `expr.try_apply`, but bails out of whatever a vector's lane cannot do";
  let description = [{
    It never calls the runtime. Lanes have no overflow flag, so it also bails out
    of arithmetic on integers that are merely large.

    ```mlir
    %1 = expr.lane_apply "sqrt"(%0) : (!expr.value<real>) -> !expr.value<real>
    ```
  }];
}

def Expr_TryCallOp : Expr_DirectCallOp<"try_call"> {
  let summary = "Calls an `expr.speculative_func`. Bails out if calls would nest too deep";
  let description = [{
    ```mlir
    %1 = expr.try_call @next(%0) : (!expr.value<integer>) -> !expr.value<integer>
    ```
  }];
}

def Expr_TryInlinedOp : Expr_BranchOp<"try_inlined"> {
  let summary = "The body of an inlined call. Bails out if calls would nest too deep";
  let description = [{
    ```mlir
    %1 = expr.try_inlined : !expr.value<integer> {
      expr.yield %0 : !expr.value<integer>
    }
    ```
  }];
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat = "`` custom<Types>(type($result)) $body attr-dict";
}

def Expr_TryGatherOp : Expr_GatheringOp<"try_gather"> {
  let summary = "A fold or a reduction whose running result stays in a register";
  let description = [{
    `any` and `all` may have `stops`, as an `expr.gather` may.

    ```mlir
    %sum = expr.try_gather "sum"() : () -> !expr.value<integer|real> {
      expr.try_for %xs : !expr.value<vector> {
      ^bb0(%x: !expr.value<integer|real|boolean>):
        %0 = expr.narrow %x : !expr.value<integer|real|boolean> -> !expr.value<real>
        expr.emit %0 : !expr.value<real>
      }
    }
    ```
  }];
}

def Expr_TryForOp : Expr_LoopOp<"try_for", (ins Expr_ValueType:$sequence),
                                "$sequence `` custom<Types>(type($sequence))"> {
  let summary = "As `expr.for`, but bails out unless the elements are stored as registers are";
  let description = [{
    ```mlir
    expr.try_for %xs : !expr.value<vector of real|string> {
    ^bb0(%x: !expr.value<real>):
      expr.emit %x : !expr.value<real>
    }
    ```
  }];
}

def Expr_TryCountOp : Expr_LoopOp<"try_count",
    (ins Expr_ValueType:$first, Expr_ValueType:$last, Expr_ValueType:$step),
    "$first `to` $last `step` $step `` custom<TypeList>(type($first), type($last), type($step))"> {
  let summary = "Runs its block for each of a range of integers, without making the range";
  let description = [{
    It bails out if the step is 0, or if the length does not fit 64 bits.

    ```mlir
    expr.try_count %one to %n step %one
        : !expr.value<integer>, !expr.value<integer>, !expr.value<integer> {
    ^bb0(%k: !expr.value<integer>):
      expr.emit %k : !expr.value<integer>
    }
    ```
  }];
}

#endif // TOOLC_DIALECTS_EXPR_IR_SPECULATIVEOPS_TD
