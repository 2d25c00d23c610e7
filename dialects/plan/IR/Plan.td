#ifndef TOOLC_DIALECTS_PLAN_IR_PLAN_TD
#define TOOLC_DIALECTS_PLAN_IR_PLAN_TD

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/EnumAttr.td"
include "mlir/IR/OpAsmInterface.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def Plan_Dialect : Dialect {
  let name = "plan";
  let cppNamespace = "::toolc::plan";
  let summary = "QOMN's calculation plans";
  let description = [{
    A plan keeps everything that its response reports, so printed IR can be run
    again. What cannot fail is plain `arith`. An op here that can fail has an
    effect, which keeps it alive and in order, and carries the source text that
    its error quotes.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let useDefaultAttributePrinterParser = 1;
  let useDefaultTypePrinterParser = 1;
}

def Plan_StrType : TypeDef<Plan_Dialect, "Str"> {
  let mnemonic = "str";
  let summary = "Immutable UTF-8 text";
}

def Plan_Value : AnyTypeOf<[F64, I64, I1, Plan_StrType]>;

def Plan_ParameterAttr : AttrDef<Plan_Dialect, "Parameter"> {
  let mnemonic = "parameter";
  let summary = "The name of a parameter, and any default";
  let parameters = (ins "::mlir::StringAttr":$name,
                        OptionalParameter<"::mlir::Attribute">:$defaultValue);
  let assemblyFormat = "`<` $name (`=` $defaultValue^)? `>`";
}

def Plan_EntryAttr : AttrDef<Plan_Dialect, "Entry"> {
  let mnemonic = "entry";
  let summary = "A meta field or a formula. Unlike a dictionary's, they keep their order";
  let parameters = (ins "::mlir::StringAttr":$key, "::mlir::StringAttr":$text);
  let assemblyFormat = "`<` $key `=` $text `>`";
}

class Plan_Enum<string name, list<string> cases>
    : I32EnumAttr<name, name, !foreach(i, !range(cases), I32EnumAttrCase<cases[i], i>)> {
  let cppNamespace = Plan_Dialect.cppNamespace;
}

def Plan_Function : Plan_Enum<"Function", [
  "abs", "acos", "asin", "atan", "atan2", "ceil", "clamp", "cos", "div", "floor", "log",
  "log10", "max", "min", "pow", "rem", "round", "sin", "sqrt", "tan"]>;

class Plan_Op<string mnemonic, list<Trait> traits = []>
    : Op<Plan_Dialect, mnemonic, traits>;

defvar Plan_MayFail = MemoryEffects<[MemWrite]>;

def Plan_DefOp : Plan_Op<"def", [
    IsolatedFromAbove, Symbol, SingleBlock, NoTerminator,
    HasParent<"::mlir::ModuleOp">,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "A plan";
  let description = [{
    The block's arguments are the parameters, and its ops run in order. The first
    that fails ends the call.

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
                       TypedArrayAttrBase<Plan_EntryAttr, "formulas">:$formulas);
  let regions = (region SizedRegion<1>:$bodyRegion);
  let assemblyFormat = [{
    $sym_name $parameters `meta` $meta `formulas` $formulas attr-dict-with-keyword
    $bodyRegion
  }];
  let hasRegionVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

class Plan_BindingOp<string mnemonic> : Plan_Op<mnemonic, [
    HasParent<"DefOp">, Plan_MayFail, AllTypesMatch<["value", "result"]>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmResultNames"]>]> {
  let description = [{
    Fails with a `math_error` if the value is a double that is not finite.

    ```mlir
    %area = plan.}] # mnemonic # [{ "area" = %0 text "w * h" : f64
    ```
  }];
  let arguments = (ins StrAttr:$name, Plan_Value:$value, StrAttr:$text);
  let results = (outs Plan_Value:$result);
  let assemblyFormat = "$name `=` $value `text` $text attr-dict `:` type($result)";
  let extraClassDefinition = [{
    void $cppClass::getAsmResultNames(::mlir::OpAsmSetValueNameFn setName) {
      setName(getResult(), getName());
    }
  }];
}

def Plan_ConstOp : Plan_BindingOp<"const"> {
  let summary = "Names a value that depends on no input";
}

def Plan_LetOp : Plan_BindingOp<"let"> {
  let summary = "Names a step of the calculation";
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

def Plan_OutputOp : Plan_Op<"output", [HasParent<"DefOp">, MemoryEffects<[MemWrite]>]> {
  let summary = "Adds a value to the response";
  let description = [{
    ```mlir
    plan.output "V" = %V label "Flow velocity" unit "m/s" : f64
    ```
  }];
  let arguments = (ins StrAttr:$name, Plan_Value:$value, StrAttr:$label,
                       OptionalAttr<StrAttr>:$unit);
  let assemblyFormat = [{
    $name `=` $value `label` $label (`unit` $unit^)? attr-dict `:` type($value)
  }];
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

def Plan_CallOp : Plan_Op<"call", [Plan_MayFail]> {
  let summary = "A built-in function, or one of `/`, `%` and `^`";
  let description = [{
    Fails with a `math_error` outside the function's domain.

    ```mlir
    %1 = plan.call div(%x, %eff) text "x / eff"
    ```
  }];
  let arguments = (ins Plan_Function:$function, Variadic<F64>:$arguments, StrAttr:$text);
  let results = (outs F64:$result);
  let assemblyFormat = "$function `(` $arguments `)` `text` $text attr-dict";
  let hasVerifier = 1;
}

class Plan_LogicOp<string mnemonic>
    : Plan_Op<mnemonic, [RecursiveMemoryEffects, NoRegionArguments,
                         SingleBlock]> {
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
}

def Plan_AndOp : Plan_LogicOp<"and"> { let summary = "`&&`"; }
def Plan_OrOp : Plan_LogicOp<"or"> { let summary = "`||`"; }

def Plan_YieldOp : Plan_Op<"yield", [Pure, Terminator, ParentOneOf<["AndOp", "OrOp"]>]> {
  let summary = "Gives the right side of `plan.and` or `plan.or`";
  let arguments = (ins I1:$value);
  let assemblyFormat = "$value attr-dict";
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

def Plan_EqualOp : Plan_Op<"equal", [Pure, Commutative]> {
  let summary = "Whether two strings have the same bytes";
  let description = [{
    ```mlir
    %1 = plan.equal %mode, %0
    ```
  }];
  let arguments = (ins Plan_StrType:$lhs, Plan_StrType:$rhs);
  let results = (outs I1:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
}

#endif // TOOLC_DIALECTS_PLAN_IR_PLAN_TD
