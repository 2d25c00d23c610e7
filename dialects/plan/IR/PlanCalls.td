#ifndef TOOLC_DIALECTS_PLAN_IR_PLANCALLS_TD
#define TOOLC_DIALECTS_PLAN_IR_PLANCALLS_TD

include "dialects/plan/IR/PlanBase.td"

// The call interfaces ask for these, and a function here has no such attributes.
defvar Plan_NoArgumentAttrs = [{
  ::mlir::ArrayAttr getArgAttrsAttr() { return nullptr; }
  ::mlir::ArrayAttr getResAttrsAttr() { return nullptr; }
  void setArgAttrsAttr(::mlir::ArrayAttr) {}
  void setResAttrsAttr(::mlir::ArrayAttr) {}
  ::mlir::Attribute removeArgAttrsAttr() { return nullptr; }
  ::mlir::Attribute removeResAttrsAttr() { return nullptr; }
}];

def Plan_FnOp : Plan_Op<"fn", [
    HasParent<"DefOp">, Pure, SingleBlock,
    DeclareOpInterfaceMethods<CallableOpInterface>,
    DeclareOpInterfaceMethods<OpAsmOpInterface,
                              ["getAsmResultNames", "getAsmBlockArgumentNames"]>]> {
  let summary = "A function within a plan";
  let description = [{
    The region may use any earlier value. It runs only where a `plan.apply` names
    it, so defining a function has no effect.

    ```mlir
    %f = plan.fn "f" ["x"] text "x * k" : (f64) -> f64 {
    ^bb0(%x: f64):
      %0 = arith.mulf %x, %k : f64
      plan.yield %0 : f64
    }
    ```
  }];
  let arguments = (ins StrAttr:$name, StrArrayAttr:$parameterNames, StrAttr:$text);
  let results = (outs FunctionType:$result);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    $name $parameterNames `text` $text attr-dict `:` type($result) $bodyRegion
  }];
  let extraClassDeclaration = Plan_NoArgumentAttrs;
  let hasRegionVerifier = 1;
}

def Plan_ApplyOp : Plan_Op<"apply", [
    Plan_MayFail, DeclareOpInterfaceMethods<CallOpInterface>]> {
  let summary = "Calls a `plan.fn`";
  let description = [{
    It fails as the function's ops do, with `text` added to their path.

    ```mlir
    %1 = plan.apply %f(%0) text "f(2)" : (f64) -> f64
    ```

    If the call spells a unit in another way than the function does, the call's own
    type follows the function's, after `as`.
  }];
  let arguments = (ins FunctionType:$function, Variadic<Plan_Input>:$arguments,
                       StrAttr:$text);
  let results = (outs Plan_Value:$result);
  let assemblyFormat = [{
    $function `(` $arguments `)` `text` $text attr-dict
    `:` custom<ApplyTypes>(type($function), type($arguments), type($result))
  }];
  let extraClassDeclaration = Plan_NoArgumentAttrs # [{
    /// The op must be valid.
    FnOp getFn();
  }];
  let hasVerifier = 1;
}

def Plan_InvokeOp : Plan_Op<"invoke", [
    HasParent<"DefOp">, Plan_MayFail,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmResultNames"]>]> {
  let summary = "Calls another plan";
  let description = [{
    It has an argument for each of the callee's parameters, and a result for each
    `plan.output`. The callee's failures and verifications become the caller's.
    Plans cannot call each other in a cycle.

    ```mlir
    %b:2 = plan.invoke "b" = @plan_beam(%L, %w) text "plan_beam(L, w)"
        : (f64, f64) -> (f64, f64)
    ```
  }];
  let arguments = (ins StrAttr:$name, FlatSymbolRefAttr:$callee,
                       Variadic<Plan_Input>:$arguments, StrAttr:$text);
  let results = (outs Variadic<Plan_Value>:$outputs);
  let assemblyFormat = [{
    $name `=` $callee `(` $arguments `)` `text` $text attr-dict
    `:` functional-type($arguments, $outputs)
  }];
}

#endif // TOOLC_DIALECTS_PLAN_IR_PLANCALLS_TD
