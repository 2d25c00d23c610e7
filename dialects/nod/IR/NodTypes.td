#ifndef TOOLC_DIALECTS_NOD_IR_NODTYPES_TD
#define TOOLC_DIALECTS_NOD_IR_NODTYPES_TD

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/OpAsmInterface.td"
include "mlir/Interfaces/MemorySlotInterfaces.td"

def Nod_Dialect : Dialect {
  let name = "nod";
  let cppNamespace = "::toolc::nod";
  let summary = "omm's typed low-level IR";
  let description = [{
    Values are `i64`, `f64`, typed pointers and nominal structs. Control flow is
    the `cf` dialect's, because omm can return from anywhere. An op that can trap
    has an effect, and its location is the site that the trap reports.
  }];
  let dependentDialects = [
    "::mlir::arith::ArithDialect", "::mlir::cf::ControlFlowDialect",
    "::mlir::LLVM::LLVMDialect"
  ];
  let useDefaultTypePrinterParser = 1;
  let hasConstantMaterializer = 1;
  let hasCanonicalizer = 1;
  let extraClassDeclaration = [{
    /// The label of this dialect's canonicalisation patterns.
    static constexpr ::llvm::StringLiteral patternLabel = "nod";

  private:
    void registerTypes();
    void registerInliner();

  public:
  }];
}

def Nod_StructType : TypeDef<Nod_Dialect, "Struct", [
    DeclareTypeInterfaceMethods<DestructurableTypeInterface>,
    DeclareTypeInterfaceMethods<OpAsmTypeInterface, ["getAlias"]>]> {
  let mnemonic = "struct";
  let summary = "A named struct, laid out as in C";
  let description = [{
    ```mlir
    !nod.struct<"node" {value: i64, next: !nod.ptr<!nod.named<"node">>}>
    ```
  }];
  let parameters = (ins "::mlir::StringAttr":$name,
                        ArrayRefParameter<"::mlir::StringAttr">:$fieldNames,
                        ArrayRefParameter<"::mlir::Type">:$fieldTypes);
  let hasCustomAssemblyFormat = 1;
  let genVerifyDecl = 1;
}

def Nod_NamedType : TypeDef<Nod_Dialect, "Named"> {
  let mnemonic = "named";
  let summary = "A struct as a pointer knows it: by name, so that no type is cyclic";
  let description = [{
    ```mlir
    !nod.named<"node">
    ```
  }];
  let parameters = (ins "::mlir::StringAttr":$name);
  let assemblyFormat = "`<` $name `>`";
}

def Nod_PtrType : TypeDef<Nod_Dialect, "Ptr"> {
  let mnemonic = "ptr";
  let summary = "A pointer to an `i64`, an `f64`, a pointer or a `!nod.named`";
  let description = [{
    ```mlir
    !nod.ptr<!nod.ptr<f64>>
    ```
  }];
  let parameters = (ins "::mlir::Type":$pointee);
  let assemblyFormat = "`<` $pointee `>`";
  let genVerifyDecl = 1;
  let extraClassDeclaration = [{
    /// The pointer to values of `type`.
    static PtrType to(::mlir::Type type);
  }];
}

def Nod_Number : AnyTypeOf<[I64, F64]>;
def Nod_Value : AnyTypeOf<[I64, F64, Nod_PtrType, Nod_StructType]>;

#endif // TOOLC_DIALECTS_NOD_IR_NODTYPES_TD
