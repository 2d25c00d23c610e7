#ifndef TOOLC_DIALECTS_PLAN_IR_PLANBASE_TD
#define TOOLC_DIALECTS_PLAN_IR_PLANBASE_TD

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/OpAsmInterface.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/CallInterfaces.td"
include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/LoopLikeInterface.td"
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

    Three attributes may stand on any op. `plan.place` is a statement's rank in its
    source, since the ops stand in the order that they run. `plan.path` lists the
    calls through which an op was inlined, from the outermost. `plan.note` is the
    comment beside a function or a call of a plan.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let useDefaultAttributePrinterParser = 1;
  let useDefaultTypePrinterParser = 1;
  let hasOperationAttrVerify = 1;
}

def Plan_StrType : TypeDef<Plan_Dialect, "Str"> {
  let mnemonic = "str";
  let summary = "Immutable UTF-8 text";
}

def Plan_QuantityType : TypeDef<Plan_Dialect, "Quantity"> {
  let mnemonic = "quantity";
  let summary = "A double in a unit";
  let description = [{
    The text is as a source wrote it. Two types whose units have the same terms,
    such as `kN*m` and `m·kN`, may stand for each other. Between any others there
    must be a `plan.convert`. A pure number with no scale is `f64`.

    ```mlir
    !plan.quantity<"kN*m">
    ```
  }];
  let parameters = (ins StringRefParameter<>:$text);
  let assemblyFormat = "`<` $text `>`";
  // The storage also holds the unit, so that each text is parsed once.
  let genStorageClass = 0;
  let genVerifyDecl = 1;
  let extraClassDeclaration = [{
    const ::toolc::units::Unit &getUnit() const;
  }];
}

def Plan_Number : AnyTypeOf<[F64, Plan_QuantityType]>;
def Plan_Value : AnyTypeOf<[F64, I64, I1, Plan_StrType, Plan_QuantityType]>;
def Plan_Input : AnyTypeOf<[F64, F32, I64, I1, Plan_StrType, Plan_QuantityType]>;

def Plan_ParameterAttr : AttrDef<Plan_Dialect, "Parameter"> {
  let mnemonic = "parameter";
  let summary = "The name of a parameter, with any default and any note";
  let description = [{
    The note is the comment beside the parameter in its source. Lists, forms and
    sheets show it, and it bears on whether the parameter takes a percentage. The
    default of a quantity is an `f64` in its unit. `unit` records what the type
    was before `plan-erase-units`.

    ```mlir
    #plan.parameter<"eff" = 0.7 : f64 note "efficiency, from 0 to 1">
    ```
  }];
  let parameters = (ins "::mlir::StringAttr":$name,
                        OptionalParameter<"::mlir::Attribute">:$defaultValue,
                        OptionalParameter<"::mlir::StringAttr">:$note,
                        OptionalParameter<"::mlir::StringAttr">:$unit);
  let builders = [
    AttrBuilder<(ins "::mlir::StringAttr":$name, "::mlir::Attribute":$defaultValue,
                     "::mlir::StringAttr":$note), [{
      return $_get($_ctxt, name, defaultValue, note, ::mlir::StringAttr());
    }]>
  ];
  let assemblyFormat = [{
    `<` $name (`=` $defaultValue^)? (`note` $note^)? (`unit` $unit^)? `>`
  }];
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
  let summary = "A meta field, a formula or a file's hash. Unlike a dictionary's, they keep their order";
  let parameters = (ins "::mlir::StringAttr":$key, "::mlir::StringAttr":$text);
  let assemblyFormat = "`<` $key `=` $text `>`";
}

def Plan_ColumnAttr : AttrDef<Plan_Dialect, "Column"> {
  let mnemonic = "column";
  let summary = "A column of a `plan.table`";
  let description = [{
    The cells are an `array<f64>`, an `array<i64>`, an `array<i1>` or a list of
    strings. `unit` records what the type was before `plan-erase-units`.

    ```mlir
    #plan.column<"I_y", !plan.quantity<"cm^4">, array<f64: 1943.0, 8356.0>>
    ```
  }];
  let parameters = (ins "::mlir::StringAttr":$name, "::mlir::Type":$type,
                        "::mlir::Attribute":$cells,
                        OptionalParameter<"::mlir::StringAttr">:$unit);
  let builders = [
    AttrBuilder<(ins "::mlir::StringAttr":$name, "::mlir::Type":$type,
                     "::mlir::Attribute":$cells), [{
      return $_get($_ctxt, name, type, cells, ::mlir::StringAttr());
    }]>
  ];
  let assemblyFormat = "`<` $name `,` $type `,` $cells (`unit` $unit^)? `>`";
  let genVerifyDecl = 1;
  let extraClassDeclaration = [{
    /// How many cells it has.
    size_t size() const;
    /// Its unit as written, whether or not units are erased. Empty if it has none.
    ::llvm::StringRef getUnitText() const;
  }];
}

class Plan_Op<string mnemonic, list<Trait> traits = []>
    : Op<Plan_Dialect, mnemonic, traits>;

defvar Plan_MayFail = MemoryEffects<[MemWrite]>;

#endif // TOOLC_DIALECTS_PLAN_IR_PLANBASE_TD
