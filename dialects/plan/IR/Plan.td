#ifndef TOOLC_DIALECTS_PLAN_IR_PLAN_TD
#define TOOLC_DIALECTS_PLAN_IR_PLAN_TD

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/OpAsmInterface.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/CallInterfaces.td"
include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def Plan_Dialect : Dialect {
  let name = "plan";
  let cppNamespace = "::toolc::plan";
  let summary = "QOMN's calculation plans";
  let description = [{
    A plan keeps everything that its response, its description and its sheet
    show, so printed IR does all that its source does. What cannot fail is plain
    `arith`. An op here that can fail has an effect, which keeps it alive and in
    order, and carries the source text that its error quotes.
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
  let summary = "The name of a parameter, with any default and any note";
  let description = [{
    The note is the comment beside the parameter in its source. Lists, forms and
    sheets show it, and it bears on whether the parameter takes a percentage.

    ```mlir
    #plan.parameter<"eff" = 0.7 : f64 note "efficiency, from 0 to 1">
    ```
  }];
  let parameters = (ins "::mlir::StringAttr":$name,
                        OptionalParameter<"::mlir::Attribute">:$defaultValue,
                        OptionalParameter<"::mlir::StringAttr">:$note);
  let assemblyFormat = "`<` $name (`=` $defaultValue^)? (`note` $note^)? `>`";
}

def Plan_OriginAttr : AttrDef<Plan_Dialect, "Origin"> {
  let mnemonic = "origin";
  let summary = "The source that a plan was imported from, for a sheet to cite";
  let description = [{
    `file` has no folder, and is empty for the standard library. `fingerprint` is
    a hash of the plan's IR as it was imported. If the IR has changed since, a
    sheet cites the file that holds the IR instead.

    ```mlir
    #plan.origin<file = "pump.qomn", sha256 = "9f86…", fingerprint = "5c1e…">
    ```
  }];
  let parameters = (ins StringRefParameter<>:$file, StringRefParameter<>:$sha256,
                        StringRefParameter<>:$fingerprint);
  let assemblyFormat = "`<` struct(params) `>`";
}

def Plan_EntryAttr : AttrDef<Plan_Dialect, "Entry"> {
  let mnemonic = "entry";
  let summary = "A meta field or a formula. Unlike a dictionary's, they keep their order";
  let parameters = (ins "::mlir::StringAttr":$key, "::mlir::StringAttr":$text);
  let assemblyFormat = "`<` $key `=` $text `>`";
}

class Plan_Op<string mnemonic, list<Trait> traits = []>
    : Op<Plan_Dialect, mnemonic, traits>;

defvar Plan_MayFail = MemoryEffects<[MemWrite]>;

def Plan_DefOp : Plan_Op<"def", [
    IsolatedFromAbove, Symbol, SingleBlock, NoTerminator,
    HasParent<"::mlir::ModuleOp">, DeclareOpInterfaceMethods<CallableOpInterface>,
    DeclareOpInterfaceMethods<OpAsmOpInterface, ["getAsmBlockArgumentNames"]>]> {
  let summary = "A plan";
  let description = [{
    The block's arguments are the parameters, and its ops run in order. The first
    that fails ends the call. As a callable it returns nothing, since each
    `plan.output` is an effect.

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
                       OptionalAttr<DictArrayAttr>:$res_attrs);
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
    Fails with a `math_error` outside the function's domain. `function` names one
    of [QOMN's built-ins](qomn-builtins.md), and no symbol.

    ```mlir
    %1 = plan.call div(%x, %eff) text "x / eff"
    ```
  }];
  let arguments = (ins StrAttr:$function, Variadic<F64>:$arguments, StrAttr:$text);
  let results = (outs F64:$result);
  let assemblyFormat = [{
    custom<Callee>($function) `(` $arguments `)` `text` $text attr-dict
  }];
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
    ::llvm::LogicalResult $cppClass::verifyRegions() { return verifyRightSide(*this); }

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

def Plan_YieldOp : Plan_Op<"yield", [
    Pure, ReturnLike, Terminator, ParentOneOf<["AndOp", "OrOp"]>]> {
  let summary = "Gives the right side of `plan.and` or `plan.or`";
  let description = [{
    ```mlir
    plan.yield %1
    ```
  }];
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

#endif // TOOLC_DIALECTS_PLAN_IR_PLAN_TD
