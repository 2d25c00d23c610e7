#ifndef TOOLC_DIALECTS_NOD_IR_NOD_TD
#define TOOLC_DIALECTS_NOD_IR_NOD_TD

include "dialects/nod/IR/NodTypes.td"
include "mlir/IR/EnumAttr.td"
include "mlir/Interfaces/CallInterfaces.td"
include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/FunctionInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

class Nod_Op<string mnemonic, list<Trait> traits = []> : Op<Nod_Dialect, mnemonic, traits>;

defvar Nod_MayTrap = MemoryEffects<[MemWrite]>;

class Nod_PointsTo<string value, string pointer>
    : TypesMatchWith<pointer # " points to the type of " # value, value, pointer,
                     "::toolc::nod::PtrType::to($_self)">;

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

def Nod_TypeOp : Nod_Op<"type", [HasParent<"::mlir::ModuleOp">]> {
  let summary = "Declares a struct, for the C header";
  let description = [{
    ```mlir
    nod.type !nod.struct<"point" {x: f64, y: f64}>
    ```
  }];
  let arguments = (ins TypeAttrOf<Nod_StructType>:$declared);
  let assemblyFormat = "$declared attr-dict";
}

def Nod_FuncOp : Nod_Op<"func", [
    FunctionOpInterface, IsolatedFromAbove, AutomaticAllocationScope,
    HasParent<"::mlir::ModuleOp">]> {
  let summary = "A function, or with no body an external one";
  let description = [{
    It has exactly one result, and follows the C ABI. `symbol` is an external's
    name for the linker, which several may share.

    ```mlir
    nod.func private @root(f64) -> f64 attributes {symbol = "sqrt"}
    nod.func @twice(%x: i64 {nod.name = "x"}) -> i64 {
      %0 = nod.add %x, %x : i64
      nod.return %0 : i64
    }
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, TypeAttrOf<FunctionType>:$function_type,
                       OptionalAttr<StrAttr>:$sym_visibility, OptionalAttr<StrAttr>:$symbol,
                       OptionalAttr<DictArrayAttr>:$arg_attrs,
                       OptionalAttr<DictArrayAttr>:$res_attrs, UnitAttr:$never_returns);
  let regions = (region AnyRegion:$body);
  let builders = [
    OpBuilder<(ins "::llvm::StringRef":$name, "::mlir::FunctionType":$type), [{
      build($_builder, $_state, name, type, nullptr, nullptr, nullptr, nullptr);
    }]>
  ];
  let extraClassDeclaration = [{
    static constexpr ::llvm::StringLiteral argumentNameAttr = "nod.name";

    ::llvm::StringRef getArgumentName(unsigned index);
    ::llvm::StringRef getLinkName() { return getSymbol().value_or(getSymName()); }
    /// Whether its body is only a `nod.prebuilt`.
    bool isPrebuilt();

    ::mlir::Region *getCallableRegion() { return isExternal() ? nullptr : &getBody(); }
    ::llvm::ArrayRef<::mlir::Type> getArgumentTypes() { return getFunctionType().getInputs(); }
    ::llvm::ArrayRef<::mlir::Type> getResultTypes() { return getFunctionType().getResults(); }
  }];
  let hasCustomAssemblyFormat = 1;
  let hasVerifier = 1;
}

def Nod_CallOp : Nod_Op<"call", [
    DeclareOpInterfaceMethods<CallOpInterface>,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "Calls a `nod.func`";
  let description = [{
    ```mlir
    %y = nod.call @root(%x) : (f64) -> f64
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$callee, Variadic<Nod_Value>:$arguments,
                       OptionalAttr<DictArrayAttr>:$arg_attrs,
                       OptionalAttr<DictArrayAttr>:$res_attrs);
  let results = (outs Nod_Value:$result);
  let builders = [
    OpBuilder<(ins "::mlir::Type":$result, "::llvm::StringRef":$callee,
                   "::mlir::ValueRange":$arguments), [{
      build($_builder, $_state, result, callee, arguments, nullptr, nullptr);
    }]>
  ];
  let assemblyFormat = [{
    $callee `(` $arguments `)` attr-dict `:` functional-type($arguments, $result)
  }];
}

def Nod_ReturnOp : Nod_Op<"return", [Pure, Terminator, ReturnLike, HasParent<"FuncOp">]> {
  let summary = "Returns from a `nod.func`";
  let description = [{
    ```mlir
    nod.return %y : f64
    ```
  }];
  let arguments = (ins Nod_Value:$value);
  let assemblyFormat = "$value attr-dict `:` type($value)";
  let hasVerifier = 1;
}

def Nod_PrebuiltOp : Nod_Op<"prebuilt", [Terminator, HasParent<"FuncOp">]> {
  let summary = "Stands for the body of a function that is lowered already";
  let description = [{
    `toolc` declares the functions of lowered IR in this way, so that it can call
    them and write their C header as it does for source. Such a function lowers
    to a declaration.

    ```mlir
    nod.func @twice(%x: i64 {nod.name = "x"}) -> i64 {
      nod.prebuilt
    }
    ```
  }];
  let assemblyFormat = "attr-dict";
  let hasVerifier = 1;
}

def Nod_DebugOp : Nod_Op<"debug", [MemoryEffects<[MemWrite]>]> {
  let summary = "Shows a value to the debugger as a variable";
  let description = [{
    ```mlir
    nod.debug(%x : i64) #llvm.di_local_variable<scope = #function, name = "x">
    ```
  }];
  let arguments = (ins Nod_Value:$value, AnyAttr:$variable);
  let assemblyFormat = "`(` $value `:` type($value) `)` $variable attr-dict";
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Arithmetic
//===----------------------------------------------------------------------===//

class Nod_BinaryOp<string mnemonic, string text, Type operand, list<Trait> traits>
    : Nod_Op<mnemonic, [SameOperandsAndResultType] # traits> {
  let summary = text;
  let description = "```mlir\n%c = nod." # mnemonic # " %a, %b : i64\n```";
  let arguments = (ins operand:$lhs, operand:$rhs);
  let results = (outs operand:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict `:` type($result)";
  let hasFolder = 1;
}

def Nod_AddOp : Nod_BinaryOp<"add", "Adds; an `i64` wraps", Nod_Number, [Pure]>;
def Nod_SubOp : Nod_BinaryOp<"sub", "Subtracts; an `i64` wraps", Nod_Number, [Pure]>;
def Nod_MulOp : Nod_BinaryOp<"mul", "Multiplies; an `i64` wraps", Nod_Number, [Pure]>;
def Nod_DivOp : Nod_BinaryOp<"div",
    "Divides; an `i64` truncates, wraps, and traps on zero", Nod_Number,
    [DeclareOpInterfaceMethods<MemoryEffectsOpInterface>]>;
def Nod_RemOp : Nod_BinaryOp<"rem",
    "The remainder, with the dividend's sign; traps on zero", I64, [Nod_MayTrap]>;
def Nod_AndOp : Nod_BinaryOp<"land", "Bitwise and", I64, [Pure]>;
def Nod_OrOp : Nod_BinaryOp<"lor", "Bitwise or", I64, [Pure]>;
def Nod_XorOp : Nod_BinaryOp<"lxor", "Bitwise exclusive or", I64, [Pure]>;
def Nod_LslOp : Nod_BinaryOp<"lsl", "Shifts left by the low six bits of `rhs`", I64, [Pure]>;
def Nod_LsrOp : Nod_BinaryOp<"lsr", "As `lsl`, rightward, filling with zeros", I64, [Pure]>;
def Nod_AsrOp : Nod_BinaryOp<"asr", "As `lsl`, rightward, keeping the sign", I64, [Pure]>;

def Nod_NegOp : Nod_Op<"neg", [Pure, SameOperandsAndResultType]> {
  let summary = "Negates; an `i64` wraps";
  let description = [{
    ```mlir
    %b = nod.neg %a : f64
    ```
  }];
  let arguments = (ins Nod_Number:$operand);
  let results = (outs Nod_Number:$result);
  let assemblyFormat = "$operand attr-dict `:` type($result)";
  let hasFolder = 1;
}

def Nod_Predicate : I32EnumAttr<"Predicate", "a comparison", [
    I32EnumAttrCase<"eq", 0>, I32EnumAttrCase<"ne", 1>, I32EnumAttrCase<"lt", 2>,
    I32EnumAttrCase<"le", 3>, I32EnumAttrCase<"gt", 4>, I32EnumAttrCase<"ge", 5>]> {
  let cppNamespace = Nod_Dialect.cppNamespace;
}

def Nod_CompareOp : Nod_Op<"compare", [Pure, SameTypeOperands]> {
  let summary = "Gives 1 or 0. With a NaN, only `ne` holds";
  let description = [{
    ```mlir
    %c = nod.compare lt %a, %b : f64
    ```
  }];
  let arguments = (ins Nod_Predicate:$predicate, Nod_Number:$lhs, Nod_Number:$rhs);
  let results = (outs I64:$result);
  let assemblyFormat = "$predicate $lhs `,` $rhs attr-dict `:` type($lhs)";
  let extraClassDeclaration = [{
    ::mlir::arith::CmpIPredicate getIntPredicate();
    ::mlir::arith::CmpFPredicate getFloatPredicate();
  }];
  let hasFolder = 1;
}

def Nod_ToIntegerOp : Nod_Op<"i64_of_f64", [Nod_MayTrap]> {
  let summary = "Truncates; traps on NaN, and outside [-2^63, 2^63)";
  let description = [{
    ```mlir
    %n = nod.i64_of_f64 %x
    ```
  }];
  let arguments = (ins F64:$operand);
  let results = (outs I64:$result);
  let assemblyFormat = "$operand attr-dict";
  let hasFolder = 1;
}

def Nod_BitcastOp : Nod_Op<"bitcast", [Pure]> {
  let summary = "Reads a value's bytes as another type of the same size";
  let description = [{
    ```mlir
    %bits = nod.bitcast %x : f64 to i64
    ```
  }];
  let arguments = (ins Nod_Value:$operand);
  let results = (outs Nod_Value:$result);
  let assemblyFormat = "$operand attr-dict `:` type($operand) `to` type($result)";
  let hasFolder = 1;
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Structs
//===----------------------------------------------------------------------===//

def Nod_ZeroOp : Nod_Op<"zero", [Pure]> {
  let summary = "A value whose bytes are all zero, as a promoted slot has at first";
  let description = [{
    ```mlir
    %null = nod.zero : !nod.ptr<i64>
    ```
  }];
  let results = (outs Nod_Value:$result);
  let assemblyFormat = "attr-dict `:` type($result)";
}

def Nod_MakeOp : Nod_Op<"make", [
    Pure, RangedTypesMatchWith<"operands match the fields", "result", "fields",
        "::llvm::cast<::toolc::nod::StructType>($_self).getFieldTypes()">]> {
  let summary = "A struct from its fields";
  let description = [{
    ```mlir
    %p = nod.make (%x, %y) : !point
    ```
  }];
  let arguments = (ins Variadic<Nod_Value>:$fields);
  let results = (outs Nod_StructType:$result);
  let assemblyFormat = "` ` `(` $fields `)` attr-dict `:` qualified(type($result))";
}

def Nod_FieldOp : Nod_Op<"field", [Pure]> {
  let summary = "A field of a struct value";
  let description = [{
    ```mlir
    %y = nod.field %p[1] : !point -> f64
    ```
  }];
  let arguments = (ins Nod_StructType:$operand, I32Attr:$index);
  let results = (outs Nod_Value:$result);
  let assemblyFormat = [{
    $operand `[` $index `]` attr-dict `:` qualified(type($operand)) `->` type($result)
  }];
  let hasFolder = 1;
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Memory
//===----------------------------------------------------------------------===//

def Nod_AllocaOp : Nod_Op<"alloca", [
    DeclareOpInterfaceMethods<PromotableAllocationOpInterface>,
    DeclareOpInterfaceMethods<DestructurableAllocationOpInterface>]> {
  let summary = "Fresh storage, which lives until the function returns";
  let description = [{
    Each execution gives another address, also in a loop.

    ```mlir
    %p = nod.alloca i64 -> !nod.ptr<i64>
    ```
  }];
  let arguments = (ins TypeAttrOf<Nod_Value>:$element);
  let results = (outs Res<Nod_PtrType, "", [MemAlloc<AutomaticAllocationScopeResource>]>:$result);
  let assemblyFormat = "$element attr-dict `->` qualified(type($result))";
  let hasVerifier = 1;
}

def Nod_AllocaArrayOp : Nod_Op<"alloca_array", [Nod_MayTrap]> {
  let summary = "As `alloca`, for `count` elements; traps if that is negative or overflows";
  let description = [{
    ```mlir
    %p = nod.alloca_array %n of f64 -> !nod.ptr<f64>
    ```
  }];
  let arguments = (ins TypeAttrOf<Nod_Value>:$element, I64:$count);
  let results = (outs Nod_PtrType:$result);
  let assemblyFormat = "$count `of` $element attr-dict `->` qualified(type($result))";
  let hasVerifier = 1;
}

defvar Nod_SlotAccess = [
  DeclareOpInterfaceMethods<DestructurableAccessorOpInterface>,
  DeclareOpInterfaceMethods<SafeMemorySlotAccessOpInterface>
];

def Nod_LoadOp : Nod_Op<"load", [
    Nod_PointsTo<"result", "address">,
    DeclareOpInterfaceMethods<PromotableMemOpInterface>] # Nod_SlotAccess> {
  let summary = "Reads memory";
  let description = [{
    ```mlir
    %x = nod.load %p : f64
    ```
  }];
  let arguments = (ins Arg<Nod_PtrType, "", [MemRead]>:$address);
  let results = (outs Nod_Value:$result);
  let assemblyFormat = "$address attr-dict `:` type($result)";
}

def Nod_StoreOp : Nod_Op<"store", [
    Nod_PointsTo<"value", "address">,
    DeclareOpInterfaceMethods<PromotableMemOpInterface>] # Nod_SlotAccess> {
  let summary = "Writes memory";
  let description = [{
    ```mlir
    nod.store %p, %x : f64
    ```
  }];
  let arguments = (ins Arg<Nod_PtrType, "", [MemWrite]>:$address, Nod_Value:$value);
  let assemblyFormat = "$address `,` $value attr-dict `:` type($value)";
}

def Nod_PtrAddOp : Nod_Op<"ptr_add", [Pure, AllTypesMatch<["base", "result"]>]> {
  let summary = "The address `index` elements on from `base`";
  let description = [{
    ```mlir
    %q = nod.ptr_add %p[%i] of f64 -> !nod.ptr<f64>
    ```
  }];
  let arguments = (ins Nod_PtrType:$base, I64:$index, TypeAttrOf<Nod_Value>:$element);
  let results = (outs Nod_PtrType:$result);
  let assemblyFormat = [{
    $base `[` $index `]` `of` $element attr-dict `->` qualified(type($result))
  }];
  let hasFolder = 1;
  let hasVerifier = 1;
}

def Nod_FieldAddrOp : Nod_Op<"field_addr", [Pure] # Nod_SlotAccess> {
  let summary = "The address of a struct's field";
  let description = [{
    ```mlir
    %y = nod.field_addr %p[1] of !point : !nod.ptr<!nod.named<"point">> -> !nod.ptr<f64>
    ```
  }];
  let arguments = (ins Nod_PtrType:$base, I32Attr:$index, TypeAttrOf<Nod_StructType>:$element);
  let results = (outs Nod_PtrType:$result);
  let assemblyFormat = [{
    $base `[` $index `]` `of` $element attr-dict `:` qualified(type($base)) `->`
    qualified(type($result))
  }];
  let hasVerifier = 1;
}

#endif // TOOLC_DIALECTS_NOD_IR_NOD_TD
