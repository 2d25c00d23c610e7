#ifndef TOOLC_DIALECTS_PLAN_IR_PLANEXPRESSIONS_TD
#define TOOLC_DIALECTS_PLAN_IR_PLANEXPRESSIONS_TD

include "dialects/plan/IR/PlanBase.td"

def Plan_QuantityOp : Plan_Op<"quantity", [Pure]> {
  let summary = "A number with a unit";
  let description = [{
    ```mlir
    %0 = plan.quantity 210.0 : !plan.quantity<"GPa">
    ```
  }];
  let arguments = (ins F64Attr:$value);
  let results = (outs Plan_QuantityType:$result);
  let assemblyFormat = "$value attr-dict `:` qualified(type($result))";
}

def Plan_ConvertOp : Plan_Op<"convert", [Pure]> {
  let summary = "The same quantity in another unit";
  let description = [{
    No other op changes a unit's scale. An `f64` is a pure number, so `%` and `m/mm`
    convert to it.

    ```mlir
    %1 = plan.convert %0 : !plan.quantity<"m"> to !plan.quantity<"mm">
    ```
  }];
  let arguments = (ins Plan_Number:$value);
  let results = (outs Plan_Number:$result);
  let assemblyFormat = "$value attr-dict `:` type($value) `to` type($result)";
  let extraClassDeclaration = [{
    /// The op must be valid.
    ::toolc::units::Conversion getConversion();
  }];
  let hasVerifier = 1;
}

def Plan_NarrowOp : Plan_Op<"narrow", [Plan_MayFail]> {
  let summary = "A double as an integer";
  let description = [{
    Fails with a `math_error` unless the value is a whole number that an `i64` holds.

    ```mlir
    %1 = plan.narrow %0 text "n / 2"
    ```
  }];
  let arguments = (ins F64:$value, StrAttr:$text);
  let results = (outs I64:$result);
  let assemblyFormat = "$value `text` $text attr-dict";
}

def Plan_OperatorOp : Plan_Op<"operator", [Pure]> {
  let summary = "An operator that cannot fail, on quantities";
  let description = [{
    `name` is `add`, `sub`, `mul`, `neg`, `eq`, `ne`, `lt`, `le`, `gt` or `ge`. On
    plain numbers these are ops of `arith`.

    ```mlir
    %2 = plan.operator mul(%F, %L)
        : (!plan.quantity<"kN">, !plan.quantity<"m">) -> !plan.quantity<"kN*m">
    ```
  }];
  let arguments = (ins StrAttr:$name, Variadic<Plan_Number>:$arguments);
  let results = (outs AnyTypeOf<[F64, I1, Plan_QuantityType]>:$result);
  let assemblyFormat = [{
    custom<Callee>($name) `(` $arguments `)` attr-dict
    `:` functional-type($arguments, $result)
  }];
  let extraClassDeclaration = [{
    /// The op must be valid.
    const Builtin &getBuiltin() { return *findForm(getName()); }
  }];
  let hasVerifier = 1;
}

def Plan_CallOp : Plan_Op<"call", [Plan_MayFail]> {
  let summary = "A built-in function, or one of `/`, `%` and `^`";
  let description = [{
    Fails with a `math_error` outside the function's domain. `function` names one
    of [QOMN's built-ins](qomn-builtins.md), and no symbol. The types are left out
    if all are `f64`.

    ```mlir
    %1 = plan.call div(%x, %eff) text "x / eff"
    %2 = plan.call sqrt(%A) text "sqrt(A)" : (!plan.quantity<"m^2">) -> !plan.quantity<"m">
    ```
  }];
  let arguments = (ins StrAttr:$function, Variadic<Plan_Number>:$arguments,
                       StrAttr:$text);
  let results = (outs Plan_Number:$result);
  let assemblyFormat = [{
    custom<Callee>($function) `(` $arguments `)` `text` $text attr-dict ``
    custom<CallTypes>(ref($arguments), type($arguments), type($result))
  }];
  let builders = [
    OpBuilder<(ins "::llvm::StringRef":$function, "::mlir::ValueRange":$arguments,
                   "::llvm::StringRef":$text), [{
      build($_builder, $_state, $_builder.getF64Type(), function, arguments, text);
    }]>
  ];
  let extraClassDeclaration = [{
    /// The op must be valid.
    const Builtin &getBuiltin() { return *findCallee(getFunction()); }
  }];
  let hasVerifier = 1;
}

// `settling` is the value of the left side that is also the result.
class Plan_LogicOp<string mnemonic, string settling>
    : Plan_Op<mnemonic, [
        RecursiveMemoryEffects, RecursivelySpeculatable, NoRegionArguments, SingleBlock,
        DeclareOpInterfaceMethods<RegionBranchOpInterface, [
          "getEntrySuccessorOperands", "getEntrySuccessorRegions",
          "getRegionInvocationBounds"]>]> {
  let description = [{
    The right side can fail only when the left does not settle the result.

    ```mlir
    %2 = plan.}] # mnemonic # [{ %0 {
      %1 = arith.cmpf ole, %fp, %one : f64
      plan.yield %1
    }
    ```
  }];
  let arguments = (ins I1:$lhs);
  let results = (outs I1:$result);
  let regions = (region SizedRegion<1>:$rhs);
  let assemblyFormat = "$lhs $rhs attr-dict";
  let hasRegionVerifier = 1;
  let extraClassDefinition = [{
    ::llvm::LogicalResult $cppClass::verifyRegions() { return verifyEndsWithYield(getRhs()); }

    ::mlir::OperandRange
    $cppClass::getEntrySuccessorOperands(::mlir::RegionSuccessor successor) {
      return (*this)->getOperands().take_front(successor.isParent() ? 1 : 0);
    }

    void $cppClass::getSuccessorRegions(
        ::mlir::RegionBranchPoint point,
        ::llvm::SmallVectorImpl<::mlir::RegionSuccessor> &successors) {
      addSuccessors(*this, /*mayEnter=*/point.isParent(), /*mayLeave=*/true, successors);
    }

    void $cppClass::getEntrySuccessorRegions(
        ::llvm::ArrayRef<::mlir::Attribute> operands,
        ::llvm::SmallVectorImpl<::mlir::RegionSuccessor> &successors) {
      addSuccessors(*this, mayBe(operands[0], !}] # settling # [{),
                    mayBe(operands[0], }] # settling # [{), successors);
    }

    void $cppClass::getRegionInvocationBounds(
        ::llvm::ArrayRef<::mlir::Attribute> operands,
        ::llvm::SmallVectorImpl<::mlir::InvocationBounds> &bounds) {
      bounds.emplace_back(mayBe(operands[0], }] # settling # [{) ? 0 : 1,
                          mayBe(operands[0], !}] # settling # [{) ? 1 : 0);
    }
  }];
}

def Plan_AndOp : Plan_LogicOp<"and", "false"> { let summary = "`&&`"; }
def Plan_OrOp : Plan_LogicOp<"or", "true"> { let summary = "`||`"; }

def Plan_CondOp : Plan_Op<"cond", [
    RecursiveMemoryEffects, RecursivelySpeculatable, NoRegionArguments, SingleBlock,
    DeclareOpInterfaceMethods<RegionBranchOpInterface, ["areTypesCompatible"]>]> {
  let summary = "The arm of the first condition that holds";
  let description = [{
    The regions are a condition and its arm, any number of times, and then the arm
    for when none holds. Only the chosen arm can fail, and only the conditions up
    to its own.

    ```mlir
    %2 = plan.cond : f64 if {
      plan.yield %0
    } then {
      %1 = plan.call sqrt(%x) text "sqrt(x)"
      plan.yield %1 : f64
    } else {
      plan.yield %x : f64
    }
    ```
  }];
  let results = (outs Plan_Value:$result);
  let regions = (region VariadicRegion<SizedRegion<1>>:$cases);
  let assemblyFormat = "attr-dict `:` type($result) custom<Cases>($cases)";
  let extraClassDeclaration = [{
    /// Whether `region`, which is one of its own, is a condition and not an arm.
    bool isCondition(::mlir::Region &region);
  }];
  let hasVerifier = 1;
}

def Plan_MaskedOp : Plan_Op<"masked", [
    RecursiveMemoryEffects, NoRegionArguments, SingleBlock]> {
  let summary = "Runs ops that can fail only where a condition holds";
  let description = [{
    `plan-flatten-choices` makes these. Where `active` is false, the result is some
    value of its type, which nothing may rely on.

    ```mlir
    %2 = plan.masked %0 : f64 {
      %1 = plan.call sqrt(%x) text "sqrt(x)"
      plan.yield %1 : f64
    }
    ```
  }];
  let arguments = (ins I1:$active);
  let results = (outs Plan_Value:$result);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = "$active attr-dict `:` type($result) $bodyRegion";
  let hasRegionVerifier = 1;
}

def Plan_ProbeOp : Plan_Op<"probe", [
    MemoryEffects<[MemWrite]>, AllTypesMatch<["value", "result"]>]> {
  let summary = "Stores a value in a slot of a trace, and gives it back";
  let description = [{
    A sheet puts these in a copy of its plan, to learn values that have no name.
    In an arm that is not chosen, or on a side of `&&` or `||` that does not
    count, nothing is stored. Only `plan_x.trace` has slots.

    ```mlir
    %1 = plan.probe %0 slot 3 : f64
    ```
  }];
  let arguments = (ins Plan_Value:$value, ConfinedAttr<I32Attr, [IntNonNegative]>:$slot);
  let results = (outs Plan_Value:$result);
  let assemblyFormat = "$value `slot` $slot attr-dict `:` type($result)";
}

def Plan_SolveOp : Plan_Op<"solve", [
    Plan_MayFail, SingleBlock, DeclareOpInterfaceMethods<LoopLikeOpInterface>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "The value between two bounds at which two sides cross";
  let description = [{
    The region takes the unknown and yields the two sides, which have one unit. No
    crossing, or a pole, is a `math_error`. Solves nest at most 4 deep, counting
    those in the functions that they apply.

    ```mlir
    %1 = plan.solve "x" from %zero to %a text "solve(x, 0, a, x * x == a)"
        : (f64, f64) -> f64 {
    ^bb0(%x: f64):
      %0 = arith.mulf %x, %x : f64
      plan.yield %0, %a : f64, f64
    }
    ```
  }];
  let arguments = (ins StrAttr:$variable, Plan_Number:$low, Plan_Number:$high,
                       StrAttr:$text);
  let results = (outs Plan_Number:$result);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    $variable `from` $low `to` $high `text` $text attr-dict
    `:` functional-type(operands, results) $bodyRegion
  }];
  let hasRegionVerifier = 1;
}

def Plan_SumOp : Plan_Op<"sum", [
    Plan_MayFail, SingleBlock, DeclareOpInterfaceMethods<LoopLikeOpInterface>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "Adds a term for each whole number from `first` to `last`, in order";
  let description = [{
    More than 10^6 terms, with those of nested sums, are a `math_error`.

    ```mlir
    %1 = plan.sum "i" from %one to %n text "sum(i, 1, n, i * i)" : f64 {
    ^bb0(%i: f64):
      %0 = arith.mulf %i, %i : f64
      plan.yield %0 : f64
    }
    ```
  }];
  let arguments = (ins StrAttr:$variable, F64:$first, F64:$last, StrAttr:$text);
  let results = (outs Plan_Number:$result);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    $variable `from` $first `to` $last `text` $text attr-dict `:` type($result)
    $bodyRegion
  }];
  let hasRegionVerifier = 1;
}

def Plan_YieldOp : Plan_Op<"yield", [
    Pure, Terminator,
    ParentOneOf<["AndOp", "OrOp", "CondOp", "MaskedOp", "SolveOp", "SumOp", "FnOp",
                 "PlotOp"]>,
    DeclareOpInterfaceMethods<RegionBranchTerminatorOpInterface,
                              ["getSuccessorRegions"]>]> {
  let summary = "Gives the values of a region";
  let description = [{
    The type of a single `i1` is left out.

    ```mlir
    plan.yield %1
    plan.yield %left, %right : f64, f64
    ```
  }];
  let arguments = (ins Variadic<Plan_Value>:$values);
  let assemblyFormat = [{
    $values attr-dict `` custom<YieldTypes>(ref($values), type($values))
  }];
  let builders = [
    OpBuilder<(ins "::mlir::Value":$value), [{ $_state.addOperands(value); }]>
  ];
}

def Plan_StringOp : Plan_Op<"string", [Pure]> {
  let summary = "A string literal";
  let description = [{
    ```mlir
    %0 = plan.string "strict"
    ```
  }];
  let arguments = (ins StrAttr:$value);
  let results = (outs Plan_StrType:$result);
  let assemblyFormat = "$value attr-dict";
}

class Plan_StringTestOp<string mnemonic> : Plan_Op<mnemonic, [Pure, Commutative]> {
  let description = [{
    ```mlir
    %1 = plan.}] # mnemonic # [{ %mode, %0
    ```
  }];
  let arguments = (ins Plan_StrType:$lhs, Plan_StrType:$rhs);
  let results = (outs I1:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
}

def Plan_EqualOp : Plan_StringTestOp<"equal"> {
  let summary = "Whether two strings have the same bytes";
}

def Plan_UnequalOp : Plan_StringTestOp<"unequal"> {
  let summary = "Whether two strings differ";
}

#endif // TOOLC_DIALECTS_PLAN_IR_PLANEXPRESSIONS_TD
