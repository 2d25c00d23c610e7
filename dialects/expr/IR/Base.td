// The dialect, its type and attributes, and the classes that its ops are made from.

#ifndef TOOLC_DIALECTS_EXPR_IR_BASE_TD
#define TOOLC_DIALECTS_EXPR_IR_BASE_TD

include "dialects/expr/IR/Interfaces.td"
include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/EnumAttr.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/CallInterfaces.td"
include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/FunctionInterfaces.td"
include "mlir/Interfaces/LoopLikeInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def Expr_Dialect : Dialect {
  let name = "expr";
  let cppNamespace = "::toolc::expr";
  let summary = "mathexpr's dynamically typed programs";
  let description = [{
    Every value is an `!expr.value`, which specialisation refines with the kinds
    that it may hold. An op prints its types only if one of them is refined. The
    location of an op that can fail is the span that its error marks.

    There are three sorts of function. An `expr.func` can do anything. An
    `expr.speculative_func` has no effects, and bails out of what it cannot do in
    registers. An `expr.kernel` has no loops or calls either, so that it can be
    vectorised.
  }];
  let useDefaultAttributePrinterParser = 1;
  let useDefaultTypePrinterParser = 1;
  let hasConstantMaterializer = 1;
  let extraClassDeclaration = [{
  private:
    void addInliner();
  }];
}

def Expr_Kinds : I32BitEnum<"Kinds", "the tags that a value may have", [
    I32BitEnumCaseNone<"never">, I32BitEnumCaseBit<"none", 0>,
    I32BitEnumCaseBit<"integer", 1>, I32BitEnumCaseBit<"real", 2>,
    I32BitEnumCaseBit<"boolean", 3>, I32BitEnumCaseBit<"big", 4>,
    I32BitEnumCaseBit<"fraction", 5>, I32BitEnumCaseBit<"percent", 6>,
    I32BitEnumCaseBit<"quantity", 7>, I32BitEnumCaseBit<"string", 8>,
    I32BitEnumCaseBit<"vector", 9>, I32BitEnumCaseBit<"matrix", 10>,
    I32BitEnumCaseBit<"range", 11>, I32BitEnumCaseBit<"function", 12>,
    I32BitEnumCaseBit<"internal", 13>]> {
  let cppNamespace = Expr_Dialect.cppNamespace;
}

def Expr_ValueType : TypeDef<Expr_Dialect, "Value"> {
  let mnemonic = "value";
  let summary = "a mathexpr value";
  let description = [{
    The kinds are `none`, `integer` (of 64 bits), `real`, `boolean`, `big`,
    `fraction`, `percent`, `quantity`, `string`, `vector`, `matrix`, `range`,
    `function` and `internal`.

    ```mlir
    !expr.value                     // anything
    !expr.value<integer|big>        // any whole number
    !expr.value<vector of real>     // a vector of doubles
    !expr.value<function @add.1>    // a closure of that function
    !expr.value<never>              // the result of code that cannot finish
    ```

    An op's result type must hold all that the op can give for its operands'
    types. Where a value passes to a parameter or out of a region, the two types
    must be equal, and `expr.widen` makes them so.
  }];
  let parameters = (ins "::toolc::expr::Fact":$fact);
  let builders = [TypeBuilder<(ins), [{ return $_get($_ctxt, Fact::anything()); }]>];
  let hasCustomAssemblyFormat = 1;
}

def Expr_ValueAttr : AttrDef<Expr_Dialect, "Value"> {
  let mnemonic = "value";
  let summary = "A value of the runtime, printed as `runtime/expr/Literals.h` describes";
  let parameters = (ins AttrParameter<"::toolc::expr::Held", "">:$held);
  let hasCustomAssemblyFormat = 1;
  let extraClassDeclaration = [{
    const ::toolc::calc::Value &getValue() const;
  }];
}

def Expr_Rounding : I32EnumAttr<"Rounding", "how a quotient may be rounded", [
    I32EnumAttrCase<"exact", 0>, I32EnumAttrCase<"floor", 1>, I32EnumAttrCase<"nearest", 2>]> {
  let cppNamespace = Expr_Dialect.cppNamespace;
}

defvar Expr_Values = Variadic<Expr_ValueType>;
defvar Expr_UsesSymbol = DeclareOpInterfaceMethods<SymbolUserOpInterface>;
defvar Expr_InGather =
    ParentOneOf<["GatherOp", "ForOp", "WhenOp", "TryGatherOp", "TryForOp", "TryCountOp"]>;

/// The upstream call and function interfaces need somewhere to keep these.
defvar Expr_ArgumentAttrs =
    (ins OptionalAttr<DictArrayAttr>:$arg_attrs, OptionalAttr<DictArrayAttr>:$res_attrs);

/// The end of the syntax of an op with `$arguments` and a `$result`.
defvar Expr_Signature = " `` custom<Types>(ref($arguments), type($arguments), type($result))";

class Expr_Op<string mnemonic, list<Trait> traits = []> : Op<Expr_Dialect, mnemonic, traits>;

class Expr_ValueOp<string mnemonic, list<Trait> traits = []> : Expr_Op<mnemonic, traits> {
  let results = (outs Expr_ValueType:$result);
}

/// An op whose only rule is the one for its result in `KindRules.cpp`.
class Expr_RuledOp<string mnemonic, list<Trait> traits = []> : Expr_ValueOp<mnemonic, traits> {
  let hasVerifier = 1;
  let extraClassDefinition = [{
    ::llvm::LogicalResult $cppClass::verify() { return verifyResultKinds(*this); }
  }];
}

/// The function's type is that of its block and its `result_type`, so the two
/// cannot disagree. With no `result_type` it may give anything.
class Expr_FunctionOp<string mnemonic, dag own, string syntax, code members = "",
                      list<Trait> traits = []>
    : Expr_Op<mnemonic, traits # [IsolatedFromAbove, HasParent<"::mlir::ModuleOp">,
                                  FunctionOpInterface]> {
  let arguments = !con((ins SymbolNameAttr:$sym_name), own,
                       (ins OptionalAttr<TypeAttrOf<Expr_ValueType>>:$result_type),
                       Expr_ArgumentAttrs);
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat =
      "$sym_name " # syntax # " (`->` $result_type^)? attr-dict-with-keyword $body";
  let extraClassDeclaration = members # [{
    ValueType getReturnType() { return getResultType().value_or(ValueType::get(getContext())); }
    ::mlir::FunctionType getFunctionType() {
      return ::mlir::FunctionType::get(getContext(), getBody().getArgumentTypes(),
                                       getReturnType());
    }
    void setFunctionTypeAttr(::mlir::TypeAttr type) {
      setResultTypeAttr(::mlir::TypeAttr::get(
          ::llvm::cast<::mlir::FunctionType>(type.getValue()).getResult(0)));
    }
    ::llvm::ArrayRef<::mlir::Type> getArgumentTypes() { return getFunctionType().getInputs(); }
    ::llvm::ArrayRef<::mlir::Type> getResultTypes() { return getFunctionType().getResults(); }
    ::mlir::Region *getCallableRegion() { return &getBody(); }
  }];
  let hasRegionVerifier = 1;
}

class Expr_ApplicationOp<string mnemonic, code members = "">
    : Expr_ValueOp<mnemonic, [Expr_ApplyOpInterface]> {
  let arguments = (ins StrAttr:$name, Expr_Values:$arguments,
                       DefaultValuedAttr<Expr_Rounding, "Rounding::exact">:$rounding);
  let assemblyFormat =
      !strconcat("$name `(` $arguments `)` (`round` $rounding^)? attr-dict", Expr_Signature);
  let extraClassDeclaration = members # [{
    const ::toolc::calc::Builtin &getBuiltin() { return *::toolc::calc::findBuiltin(getName()); }
    ::toolc::calc::Primitive getPrimitive() { return getBuiltin().traits.primitive; }
  }];
  let hasVerifier = 1;
}

class Expr_DirectCallOp<string mnemonic, dag own = (ins), string syntax = "">
    : Expr_ValueOp<mnemonic, [Expr_UsesSymbol, CallOpInterface]> {
  let arguments =
      !con((ins FlatSymbolRefAttr:$callee, Expr_Values:$arguments), own, Expr_ArgumentAttrs);
  let assemblyFormat =
      !strconcat("$callee `(` $arguments `)` ", syntax, " attr-dict", Expr_Signature);
  let extraClassDeclaration = [{
    ::mlir::CallInterfaceCallable getCallableForCallee() { return getCalleeAttr(); }
    void setCalleeFromCallable(::mlir::CallInterfaceCallable callee) {
      setCalleeAttr(::llvm::cast<::mlir::FlatSymbolRefAttr>(
          ::llvm::cast<::mlir::SymbolRefAttr>(callee)));
    }
    ::mlir::OperandRange getArgOperands() { return getArguments(); }
    ::mlir::MutableOperandRange getArgOperandsMutable() { return getArgumentsMutable(); }
  }];
}

/// An op that runs one of its regions once, and gives what that yields.
class Expr_BranchOp<string mnemonic> : Expr_ValueOp<mnemonic, [
    NoRegionArguments, DeclareOpInterfaceMethods<RegionBranchOpInterface>]> {
  let extraClassDefinition = [{
    void $cppClass::getSuccessorRegions(
        ::mlir::RegionBranchPoint point,
        ::llvm::SmallVectorImpl<::mlir::RegionSuccessor> &successors) {
      addBranchSuccessors(*this, point, successors);
    }
    ::llvm::LogicalResult $cppClass::verifyRegions() { return verifyYields(*this); }
  }];
  let hasRegionVerifier = 1;
}

class Expr_LoopOp<string mnemonic, dag own, string syntax> : Expr_Op<mnemonic, [
    Expr_InGather, SingleBlock, NoTerminator, Expr_UsesSymbol, Expr_LoopOpInterface,
    DeclareOpInterfaceMethods<LoopLikeOpInterface>]> {
  let arguments = !con(own, (ins Expr_Values:$uniforms, OptionalAttr<FlatSymbolRefAttr>:$kernel));
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = syntax # [{
    (`kernel` $kernel^)? (`uniforms` `(` $uniforms^ `:` qualified(type($uniforms)) `)`)?
    $region attr-dict
  }];
  let extraClassDefinition = [{
    ::llvm::SmallVector<::mlir::Region *> $cppClass::getLoopRegions() { return {&getRegion()}; }
    ::llvm::LogicalResult $cppClass::verifySymbolUses(::mlir::SymbolTableCollection &symbols) {
      return verifyKernelUse(*this, symbols);
    }
  }];
  let hasRegionVerifier = 1;
}

class Expr_GatheringOp<string mnemonic, dag own = (ins), string syntax = "">
    : Expr_ValueOp<mnemonic, [NoRegionArguments, SingleBlock, NoTerminator,
                              Expr_GatherOpInterface]> {
  let arguments = !con(
      (ins OptionalAttr<StrAttr>:$reduction, Expr_Values:$arguments, UnitAttr:$stops), own);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat =
      !strconcat("($reduction^)? `(` $arguments `)` (`stops` $stops^)? ", syntax,
                 Expr_Signature, " $region attr-dict");
  let extraClassDeclaration = [{
    const ::toolc::calc::Builtin *getReducer() {
      return getReduction() ? ::toolc::calc::findBuiltin(*getReduction()) : nullptr;
    }
  }];
  let hasRegionVerifier = 1;
}

#endif // TOOLC_DIALECTS_EXPR_IR_BASE_TD
