#ifndef TOOLC_DIALECTS_EXPR_IR_EXPR_TD
#define TOOLC_DIALECTS_EXPR_IR_EXPR_TD

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/EnumAttr.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def Expr_Dialect : Dialect {
  let name = "expr";
  let cppNamespace = "::toolc::expr";
  let summary = "mathexpr's dynamically typed programs";
  let description = [{
    Every value has the one type `!expr.value`. What specialisation learns of a
    value goes in an `expr.kinds` attribute of the op that defines it, so the IR
    needs no casts. The location of an op that can fail is the span that its error
    marks.
  }];
  let useDefaultAttributePrinterParser = 1;
  let useDefaultTypePrinterParser = 1;
  let hasConstantMaterializer = 1;
}

def Expr_ValueType : TypeDef<Expr_Dialect, "Value"> {
  let mnemonic = "value";
  let summary = "Any mathexpr value";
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

def Expr_Kinds : I32BitEnumAttr<"Kinds", "the tags that a value may have", [
    I32BitEnumAttrCaseNone<"never">, I32BitEnumAttrCaseBit<"none", 0>,
    I32BitEnumAttrCaseBit<"integer", 1>, I32BitEnumAttrCaseBit<"real", 2>,
    I32BitEnumAttrCaseBit<"boolean", 3>, I32BitEnumAttrCaseBit<"big", 4>,
    I32BitEnumAttrCaseBit<"fraction", 5>, I32BitEnumAttrCaseBit<"percent", 6>,
    I32BitEnumAttrCaseBit<"quantity", 7>, I32BitEnumAttrCaseBit<"string", 8>,
    I32BitEnumAttrCaseBit<"vector", 9>, I32BitEnumAttrCaseBit<"matrix", 10>,
    I32BitEnumAttrCaseBit<"range", 11>, I32BitEnumAttrCaseBit<"function", 12>,
    I32BitEnumAttrCaseBit<"internal", 13>]> {
  let cppNamespace = Expr_Dialect.cppNamespace;
  let genSpecializedAttr = 0;
}

def Expr_KindsAttr : EnumAttr<Expr_Dialect, Expr_Kinds, "kinds"> {
  let assemblyFormat = "`<` $value `>`";
}

class Expr_Op<string mnemonic, list<Trait> traits = []> : Op<Expr_Dialect, mnemonic, traits>;

class Expr_ValueOp<string mnemonic, list<Trait> traits = []> : Expr_Op<mnemonic, traits> {
  let results = (outs Expr_ValueType:$result);
}

defvar Expr_Values = Variadic<Expr_ValueType>;
defvar Expr_UsesSymbol = DeclareOpInterfaceMethods<SymbolUserOpInterface>;

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

def Expr_FuncOp : Expr_Op<"func", [IsolatedFromAbove, Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "A function, a lambda, or as `@expr.main` the top level";
  let description = [{
    The block's first `captures` arguments are what a closure keeps, and the rest
    are the parameters. `signature` is how it prints.

    ```mlir
    expr.func @twice "twice(x)" captures 0 {
    ^bb0(%x: !expr.value):
      %0 = expr.apply "+"(%x, %x)
      expr.yield %0
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, StrAttr:$signature, I32Attr:$captures);
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat = "$sym_name $signature `captures` $captures attr-dict-with-keyword $body";
  let extraClassDeclaration = [{
    static constexpr ::llvm::StringLiteral mainName = "expr.main";
    bool isMain() { return getSymName() == mainName; }
    unsigned getArity() { return getBody().getNumArguments() - getCaptures(); }
  }];
  let hasRegionVerifier = 1;
}

def Expr_GlobalOp : Expr_Op<"global", [Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "A variable or a function's name, unset until it is stored to";
  let arguments = (ins SymbolNameAttr:$sym_name);
  let assemblyFormat = "$sym_name attr-dict";
}

def Expr_YieldOp : Expr_Op<"yield", [Pure, Terminator, ParentOneOf<["FuncOp", "IfOp"]>]> {
  let summary = "Gives the value of a function or of a branch";
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict";
}

//===----------------------------------------------------------------------===//
// Computing
//===----------------------------------------------------------------------===//

def Expr_ConstantOp : Expr_ValueOp<"constant", [Pure, ConstantLike]> {
  let summary = "A constant";
  let arguments = (ins Expr_ValueAttr:$value);
  let assemblyFormat = "$value attr-dict";
  let builders = [OpBuilder<(ins "const ::toolc::calc::Value &":$value)>];
  let hasFolder = 1;
}

def Expr_ApplyOp : Expr_ValueOp<"apply"> {
  let summary = "Applies a row of the table of built-ins and operators";
  let description = [{
    It folds by calling that row, when that is sure to be quick.

    ```mlir
    %1 = expr.apply "sqrt"(%0)
    ```
  }];
  let arguments = (ins StrAttr:$name, Expr_Values:$arguments);
  let assemblyFormat = "$name `(` $arguments `)` attr-dict";
  let extraClassDeclaration = [{
    const ::toolc::calc::Builtin &getBuiltin();
    ::toolc::calc::Primitive getPrimitive() { return getBuiltin().traits.primitive; }
    /// Calls the row on constant arguments. Returns null if that fails.
    ValueAttr evaluate(::llvm::ArrayRef<::mlir::Attribute> arguments);
  }];
  let hasFolder = 1;
  let hasVerifier = 1;
}

def Expr_FailOp : Expr_ValueOp<"fail"> {
  let summary = "Fails with an error, such as `undefined_name`";
  let arguments = (ins StrAttr:$error, StrAttr:$message);
  let assemblyFormat = "$error $message attr-dict";
  let extraClassDeclaration = [{ std::optional<::toolc::calc::ErrorKind> getKind(); }];
  let hasVerifier = 1;
}

def Expr_IfOp : Expr_ValueOp<"if", [NoRegionArguments]> {
  let summary = "Runs one of two branches. Fails if the condition has no truth value";
  let arguments = (ins Expr_ValueType:$condition);
  let regions = (region SizedRegion<1>:$whenTrue, SizedRegion<1>:$whenFalse);
  let assemblyFormat = "$condition $whenTrue `else` $whenFalse attr-dict";
  let hasCanonicalizeMethod = 1;
  let hasRegionVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Variables
//===----------------------------------------------------------------------===//

def Expr_LoadOp : Expr_ValueOp<"load", [MemoryEffects<[MemRead]>, Expr_UsesSymbol]> {
  let summary = "Reads a global that is set";
  let arguments = (ins FlatSymbolRefAttr:$global);
  let assemblyFormat = "$global attr-dict";
}

def Expr_IsSetOp : Expr_ValueOp<"is_set", [MemoryEffects<[MemRead]>, Expr_UsesSymbol]> {
  let summary = "Whether a global has been stored to";
  let arguments = (ins FlatSymbolRefAttr:$global);
  let assemblyFormat = "$global attr-dict";
}

def Expr_StampOp : Expr_ValueOp<"stamp", [MemoryEffects<[MemRead]>, Expr_UsesSymbol]> {
  let summary = "How many stores the top level had made by its last to a global; with none, by now";
  let arguments = (ins OptionalAttr<FlatSymbolRefAttr>:$global);
  let assemblyFormat = "($global^)? attr-dict";
}

def Expr_StoreOp : Expr_Op<"store", [Expr_UsesSymbol]> {
  let summary = "Sets a global";
  let arguments = (ins FlatSymbolRefAttr:$global, Expr_ValueType:$value);
  let assemblyFormat = "$global `=` $value attr-dict";
}

def Expr_BoxOp : Expr_ValueOp<"box"> {
  let summary = "Storage for a parameter that is assigned to";
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict";
}

def Expr_GetOp : Expr_ValueOp<"get", [MemoryEffects<[MemRead]>]> {
  let summary = "Reads an `expr.box`";
  let arguments = (ins Expr_ValueType:$box);
  let assemblyFormat = "$box attr-dict";
}

def Expr_SetOp : Expr_Op<"set"> {
  let summary = "Writes an `expr.box`";
  let arguments = (ins Expr_ValueType:$box, Expr_ValueType:$value);
  let assemblyFormat = "$box `=` $value attr-dict";
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

def Expr_ClosureOp : Expr_ValueOp<"closure", [Pure, Expr_UsesSymbol]> {
  let summary = "A function as a value";
  let arguments = (ins FlatSymbolRefAttr:$function, Expr_Values:$captures);
  let assemblyFormat = "$function `(` $captures `)` attr-dict";
}

def Expr_CaptureOp : Expr_ValueOp<"capture", [NoMemoryEffect]> {
  let summary = "One of the values that a closure keeps";
  let arguments = (ins Expr_ValueType:$closure, I32Attr:$index);
  let assemblyFormat = "$closure `[` $index `]` attr-dict";
}

def Expr_IsFunctionOp : Expr_ValueOp<"is_function", [Pure]> {
  let summary = "Whether `value(…)` is a call, and not a product";
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict";
  let hasFolder = 1;
}

def Expr_InvokeOp : Expr_ValueOp<"invoke"> {
  let summary = "Calls a function value";
  let arguments = (ins Expr_ValueType:$callee, Expr_Values:$arguments);
  let assemblyFormat = "$callee `(` $arguments `)` attr-dict";
  let hasCanonicalizeMethod = 1;
}

def Expr_CallOp : Expr_ValueOp<"call", [Expr_UsesSymbol]> {
  let summary = "Calls a known function, with its captures and then its arguments";
  let description = [{
    `narrow` is a clone to call instead when each argument that it takes as a
    small integer is one.
  }];
  let arguments = (ins FlatSymbolRefAttr:$callee, Expr_Values:$arguments,
                       OptionalAttr<FlatSymbolRefAttr>:$narrow);
  let assemblyFormat = "$callee `(` $arguments `)` (`or` $narrow^)? attr-dict";
}

def Expr_ForeignOp : Expr_ValueOp<"foreign"> {
  let summary = "Calls a plan, or an omm function of scalars";
  let description = [{
    Types are named as in a plan. A plan has a `messages` function, and gives its
    outputs as a vector. An omm function has one result, or none for `unit`.

    A percentage is passed as its fraction. The parameters that `in_percent` lists,
    by position, get it as written instead, and those in `maybe_percent` refuse it.

    ```mlir
    %2 = expr.foreign "hyp"(%0, %1) ["f64", "f64"] -> ["f64"]
    ```
  }];
  let arguments = (ins StrAttr:$symbol, Expr_Values:$arguments, StrArrayAttr:$parameters,
                       StrArrayAttr:$outputs, OptionalAttr<StrAttr>:$messages,
                       OptionalAttr<DenseI64ArrayAttr>:$in_percent,
                       OptionalAttr<DenseI64ArrayAttr>:$maybe_percent);
  let assemblyFormat = [{
    $symbol `(` $arguments `)` $parameters `->` $outputs (`messages` $messages^)? attr-dict
  }];
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Loops
//===----------------------------------------------------------------------===//

def Expr_GatherOp : Expr_ValueOp<"gather", [NoRegionArguments, SingleBlock, NoTerminator]> {
  let summary = "Gathers what the one `expr.emit` within it gives";
  let description = [{
    Into a vector; or as they come, into a `reduction` of the table, whose further
    arguments are the operands. With `"reduce"` the operand is the first
    `expr.so_far`, and each emitted value is the next.

    ```mlir
    %sum = expr.gather "sum"() {
      expr.for %range {
      ^bb0(%x: !expr.value):
        expr.emit %x
      }
    }
    ```
  }];
  let arguments = (ins OptionalAttr<StrAttr>:$reduction, Expr_Values:$arguments);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = "($reduction^)? `(` $arguments `)` $region attr-dict";
  let extraClassDeclaration = [{
    EmitOp getEmit();
    bool isFold() { return getReduction() == "reduce"; }
  }];
  let hasRegionVerifier = 1;
}

defvar Expr_InGather = ParentOneOf<["GatherOp", "ForOp", "WhenOp"]>;

def Expr_ForOp : Expr_Op<"for", [Expr_InGather, SingleBlock, NoTerminator]> {
  let summary = "Runs its block for each element of a vector or range, or each row of a matrix";
  let arguments = (ins Expr_ValueType:$sequence);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = "$sequence $region attr-dict";
  let hasRegionVerifier = 1;
}

def Expr_WhenOp : Expr_Op<"when", [Expr_InGather, NoRegionArguments, SingleBlock, NoTerminator]> {
  let summary = "Runs its block if a condition is true";
  let arguments = (ins Expr_ValueType:$condition);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = "$condition $region attr-dict";
}

def Expr_EmitOp : Expr_Op<"emit", [Expr_InGather]> {
  let summary = "Gives a value to the enclosing `expr.gather`";
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict";
}

def Expr_SoFarOp : Expr_ValueOp<"so_far", [Expr_InGather]> {
  let summary = "The running result of the enclosing fold";
  let assemblyFormat = "attr-dict";
  let hasVerifier = 1;
}

#endif // TOOLC_DIALECTS_EXPR_IR_EXPR_TD
