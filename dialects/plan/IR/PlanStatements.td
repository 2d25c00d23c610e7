#ifndef TOOLC_DIALECTS_PLAN_IR_PLANSTATEMENTS_TD
#define TOOLC_DIALECTS_PLAN_IR_PLANSTATEMENTS_TD

include "dialects/plan/IR/PlanBase.td"

def Plan_DefOp : Plan_Op<"def", [
    IsolatedFromAbove, Symbol, SingleBlock, NoTerminator,
    HasParent<"::mlir::ModuleOp">, DeclareOpInterfaceMethods<CallableOpInterface>,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "A plan";
  let description = [{
    The block's arguments are the parameters, and its ops run in order. The first
    that fails ends the call. As a callable it returns nothing, since each
    `plan.output` is an effect.

    A private plan is there only for `plan.invoke`: nothing lists or exports it.
    `summary` is the Markdown before the plan in its source. `includes` names each
    other file that the plan was made from, with its SHA-256.

    ```mlir
    plan.def @plan_double [#plan.parameter<"x" = 1.0 : f64>] meta [] formulas [] {
    ^bb0(%x: f64):
      %0 = arith.addf %x, %x : f64
      %y = plan.let "y" = %0 text "x + x" : f64
      plan.output "y" = %y label "Twice x" : f64
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name,
                       TypedArrayAttrBase<Plan_ParameterAttr, "parameters">:$parameters,
                       TypedArrayAttrBase<Plan_EntryAttr, "meta fields">:$meta,
                       TypedArrayAttrBase<Plan_EntryAttr, "formulas">:$formulas,
                       OptionalAttr<Plan_OriginAttr>:$origin,
                       OptionalAttr<DictArrayAttr>:$arg_attrs,
                       OptionalAttr<DictArrayAttr>:$res_attrs,
                       OptionalAttr<StrAttr>:$summary,
                       OptionalAttr<TypedArrayAttrBase<Plan_EntryAttr, "files">>:$includes,
                       OptionalAttr<StrAttr>:$sym_visibility);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    `` custom<Visibility>($sym_visibility) $sym_name $parameters `meta` $meta
    `formulas` $formulas attr-dict-with-keyword $bodyRegion
  }];
  let builders = [
    OpBuilder<(ins "::llvm::StringRef":$name, "::mlir::ArrayAttr":$parameters,
                   "::mlir::ArrayAttr":$meta, "::mlir::ArrayAttr":$formulas,
                   CArg<"OriginAttr", "{}">:$origin,
                   CArg<"::mlir::ArrayAttr", "{}">:$argAttrs,
                   CArg<"::mlir::ArrayAttr", "{}">:$resAttrs,
                   CArg<"::mlir::StringAttr", "{}">:$summary,
                   CArg<"::mlir::ArrayAttr", "{}">:$includes), [{
      build($_builder, $_state, name, parameters, meta, formulas, origin, argAttrs,
            resAttrs, summary, includes, ::mlir::StringAttr());
    }]>
  ];
  let useCustomPropertiesEncoding = 1;
  let hasRegionVerifier = 1;
}

class Plan_BindingOp<string mnemonic, Type type = Plan_Value> : Plan_Op<mnemonic, [
    HasParent<"DefOp">, Plan_MayFail, AllTypesMatch<["value", "result"]>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmResultNames"]>]> {
  let description = [{
    Fails with a `math_error` if the value is a double that is not finite.
    `note` is the comment beside it in the source.

    ```mlir
    %area = plan.}] # mnemonic # [{ "area" = %0 text "w * h" : f64
    ```
  }];
  let arguments = (ins StrAttr:$name, type:$value, StrAttr:$text,
                       OptionalAttr<StrAttr>:$note);
  let results = (outs type:$result);
  let assemblyFormat = [{
    $name `=` $value `text` $text (`note` $note^)? attr-dict `:` type($result)
  }];
  let builders = [
    OpBuilder<(ins "::llvm::StringRef":$name, "::mlir::Value":$value,
                   "::llvm::StringRef":$text), [{
      build($_builder, $_state, name, value, text, ::mlir::StringAttr());
    }]>
  ];
  let extraClassDefinition = [{
    void $cppClass::getAsmResultNames(::mlir::OpAsmSetValueNameFn setName) {
      setName(getResult(), getName());
    }
  }];
}

def Plan_ConstOp : Plan_BindingOp<"const"> {
  let summary = "Names a value that depends on no input";
  let useCustomPropertiesEncoding = 1;
}

def Plan_LetOp : Plan_BindingOp<"let"> {
  let summary = "Names a step of the calculation";
  let useCustomPropertiesEncoding = 1;
}

def Plan_ArgumentOp : Plan_BindingOp<"argument", Plan_Input> {
  let summary = "Names a parameter of a plan that was inlined";
}

def Plan_RangeOp : Plan_Op<"range", [HasParent<"DefOp">, Plan_MayFail]> {
  let summary = "Fails with `assertion_failed` unless a parameter is within bounds";
  let description = [{
    Both ends are included, and either may be missing. They have the parameter's
    type, which for a quantity is `f64` in its unit.

    ```mlir
    plan.range %L from 0.5 to 20.0 text "L in [0.5..20] m" : !plan.quantity<"m">
    ```
  }];
  let arguments = (ins AnyTypeOf<[F64, F32, I64, Plan_QuantityType]>:$parameter,
                       OptionalAttr<AnyAttr>:$low, OptionalAttr<AnyAttr>:$high,
                       StrAttr:$text);
  let assemblyFormat = [{
    $parameter (`from` $low^)? (`to` $high^)? `text` $text attr-dict
    `:` type($parameter)
  }];
  let hasVerifier = 1;
}

def Plan_AssertOp : Plan_Op<"assert", [HasParent<"DefOp">, Plan_MayFail]> {
  let summary = "Fails with `assertion_failed` unless a condition holds";
  let description = [{
    `subject` is the parameter, const or let that the error reports.

    ```mlir
    plan.assert %0 msg "flow must be positive" text "Q > 0.0" about %Q : f64
    ```
  }];
  let arguments = (ins I1:$condition, StrAttr:$message, StrAttr:$text,
                       Optional<AnyType>:$subject);
  let assemblyFormat = [{
    $condition `msg` $message `text` $text (`about` $subject^ `:` type($subject))?
    attr-dict
  }];
  let hasVerifier = 1;
}

def Plan_VerifyOp : Plan_Op<"verify", [HasParent<"DefOp">, MemoryEffects<[MemWrite]>]> {
  let summary = "Adds a design check to the response, and never fails";
  let description = [{
    It gives two outputs after the declared ones: whether the condition holds, and
    a ratio. `sides` is empty, or it is the side that should be smaller and then the
    other. The ratio is the first over the second. It is NaN if there are no sides,
    if the second is not positive, or if the quotient is not finite.

    ```mlir
    plan.verify "bending" = %0 label "Bending" source "6.2.5" text "M <= R"
        ratio %M, %R : f64, f64
    ```
  }];
  let arguments = (ins StrAttr:$name, I1:$condition, StrAttr:$label,
                       OptionalAttr<StrAttr>:$source, StrAttr:$text,
                       Variadic<Plan_Number>:$sides);
  let assemblyFormat = [{
    $name `=` $condition `label` $label (`source` $source^)? `text` $text
    (`ratio` $sides^ `:` type($sides))? attr-dict
  }];
  let extraClassDeclaration = [{
    /// The name of its second output.
    std::string getRatioName() { return (getName() + "_ratio").str(); }
  }];
  let hasVerifier = 1;
}

def Plan_FiniteOp : Plan_Op<"finite", [HasParent<"DefOp">, Plan_MayFail]> {
  let summary = "Fails with a `math_error` if an output's conversion overflowed";
  let description = [{
    A `plan.output` of a `plan.convert` implies this check. A pass that removes
    either of the two writes the check out.

    ```mlir
    plan.finite "delta" = %0 text "delta in mm" : f64
    ```
  }];
  let arguments = (ins StrAttr:$name, Plan_Number:$value, StrAttr:$text);
  let assemblyFormat = "$name `=` $value `text` $text attr-dict `:` type($value)";
}

def Plan_OutputOp : Plan_Op<"output", [HasParent<"DefOp">, MemoryEffects<[MemWrite]>]> {
  let summary = "Adds a value to the response";
  let description = [{
    `checked` says that the value is in `unit`, as a quantity must be. Without it,
    `unit` is only a label. If the value comes from a `plan.convert` that changes it,
    the output fails with a `math_error` unless it is finite.

    ```mlir
    plan.output "V" = %V label "Flow velocity" unit "m/s" : f64
    ```
  }];
  let arguments = (ins StrAttr:$name, Plan_Value:$value, StrAttr:$label,
                       OptionalAttr<StrAttr>:$unit, UnitAttr:$isQuantity);
  let assemblyFormat = [{
    $name `=` $value `label` $label (`unit` $unit^)? (`checked` $isQuantity^)?
    attr-dict `:` type($value)
  }];
  let hasVerifier = 1;
  let useCustomPropertiesEncoding = 1;
}

def Plan_ProseOp : Plan_Op<"prose", [HasParent<"DefOp">, MemoryEffects<[MemWrite]>]> {
  let summary = "Adds Markdown to the sheet, and does not run";
  let description = [{
    ```mlir
    plan.prose "# Bending"
    ```
  }];
  let arguments = (ins StrAttr:$markdown);
  let assemblyFormat = "$markdown attr-dict";
}

def Plan_PlotOp : Plan_Op<"plot", [
    HasParent<"DefOp">, MemoryEffects<[MemWrite]>, NoRegionArguments, SingleBlock]> {
  let summary = "Adds the graph of a `plan.fn` to the sheet, and does not run";
  let description = [{
    The function takes one number and gives one. The region yields the two ends of
    the graph, in the type of the function's parameter.

    ```mlir
    plan.plot %M label "Bending moment" unit "kN*m" text "0..L" : (f64) -> f64 {
      %0 = arith.constant 0.0 : f64
      plan.yield %0, %L : f64, f64
    }
    ```
  }];
  let arguments = (ins FunctionType:$function, StrAttr:$label,
                       OptionalAttr<StrAttr>:$unit, StrAttr:$text);
  let regions = (region SizedRegion<1>:$ends);
  let assemblyFormat = [{
    $function `label` $label (`unit` $unit^)? `text` $text attr-dict
    `:` type($function) $ends
  }];
  let hasRegionVerifier = 1;
}

#endif // TOOLC_DIALECTS_PLAN_IR_PLANSTATEMENTS_TD
