#ifndef TOOLC_DIALECTS_PLAN_IR_PLANTABLES_TD
#define TOOLC_DIALECTS_PLAN_IR_PLANTABLES_TD

include "dialects/plan/IR/PlanBase.td"

def Plan_TableOp : Plan_Op<"table", [Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "Rows of constants";
  let description = [{
    `title` is what the source calls it. Every column has a cell for each row, and
    there is at least one row.

    ```mlir
    plan.table private @ipe "ipe" [
      #plan.column<"name", !plan.str, ["IPE 200", "IPE 300"]>,
      #plan.column<"I_y", !plan.quantity<"cm^4">, array<f64: 1943.0, 8356.0>>]
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, StrAttr:$title,
                       TypedArrayAttrBase<Plan_ColumnAttr, "columns">:$columns,
                       OptionalAttr<StrAttr>:$sym_visibility);
  let assemblyFormat = [{
    `` custom<Visibility>($sym_visibility) $sym_name $title $columns attr-dict
  }];
  let builders = [
    OpBuilder<(ins "::llvm::StringRef":$name, "::llvm::StringRef":$title,
                   "::mlir::ArrayAttr":$columns), [{
      build($_builder, $_state, name, title, columns,
            $_builder.getStringAttr("private"));
    }]>
  ];
  let extraClassDeclaration = [{
    ColumnAttr getColumn(size_t index) {
      return ::mlir::cast<ColumnAttr>(getColumns()[index]);
    }
    /// Null if there is no such column.
    ColumnAttr findColumn(::llvm::StringRef name);
    size_t getRowCount() { return getColumn(0).size(); }
  }];
  let hasVerifier = 1;
}

class Plan_TableReadOp<string mnemonic, string rule, string key, string keyType>
    : Plan_Op<mnemonic, [Plan_MayFail, DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let description = [{
    }] # rule # [{

    A key has its column's type, but that of an `i64` column is an `f64`.

    ```mlir
    %1 = plan.}] # mnemonic # [{ @t "y"(%}] # key # [{) text "}] # mnemonic # [{(t.y, }] # key # [{)" : (}] # keyType # [{) -> f64
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$table, StrAttr:$column,
                       Variadic<Plan_Value>:$keys, StrAttr:$text);
  let results = (outs Plan_Value:$result);
  let assemblyFormat = [{
    $table $column `` `(` $keys `)` `text` $text attr-dict
    `:` functional-type($keys, $result)
  }];
}

def Plan_LookupOp : Plan_TableReadOp<"lookup",
    "No two rows may have the same keys. No such row is a `math_error`.",
    "name", "!plan.str"> {
  let summary = "A cell of the row whose first columns equal the keys";
}

def Plan_BandOp : Plan_TableReadOp<"band",
    "The first column must rise. A key below it is a `math_error`.", "x", "f64"> {
  let summary = "A cell of the last row whose first column is at most the key";
}

def Plan_InterpOp : Plan_TableReadOp<"interp",
    "The first column must rise. A key outside it is a `math_error`. An `i64` column gives an `f64`.",
    "x", "f64"> {
  let summary = "The straight line between the two rows about the key";
}

#endif // TOOLC_DIALECTS_PLAN_IR_PLANTABLES_TD
