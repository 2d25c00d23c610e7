#ifndef TOOLC_DIALECTS_EXPR_IR_EXPR_TD
#define TOOLC_DIALECTS_EXPR_IR_EXPR_TD

include "dialects/expr/IR/Base.td"
include "dialects/expr/IR/SpeculativeOps.td"

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

def Expr_FuncOp : Expr_FunctionOp<"func",
    (ins StrAttr:$signature, I32Attr:$captures, UnitAttr:$cold,
         OptionalAttr<FlatSymbolRefArrayAttr>:$only_reads),
    "$signature `captures` $captures (`cold` $cold^)? (`only_reads` $only_reads^)?", [{
    static constexpr ::llvm::StringLiteral mainName = "expr.main";
    bool isMain() { return getSymName() == mainName; }
    unsigned getArity() { return getBody().getNumArguments() - getCaptures(); }
  }], [Expr_UsesSymbol]> {
  let summary = "A function, a lambda, or as `@expr.main` the top level";
  let description = [{
    The block's first `captures` arguments are what a closure keeps, and the rest
    are the parameters. `signature` is how it prints. A `cold` function seldom
    runs, so it is compiled to be small.

    `only_reads` is for `expr.may_assign`. It says that the function and its lambdas,
    as they were written, assign nothing and read just those globals.

    ```mlir
    expr.func @twice "twice(x)" captures 0 {
    ^bb0(%x: !expr.value):
      %0 = expr.apply "+"(%x, %x)
      expr.yield %0
    }
    expr.func @same "same(x)" captures 0 cold -> !expr.value<real> {
    ^bb0(%x: !expr.value<real>):
      expr.yield %x : !expr.value<real>
    }
    ```
  }];
  let builders = [
    OpBuilder<(ins "::llvm::StringRef":$name, "::llvm::StringRef":$signature,
                   "unsigned":$captures), [{
      build($_builder, $_state, name, signature, captures, /*cold=*/false, {}, {}, {}, {});
    }]>
  ];
}

def Expr_GlobalOp : Expr_Op<"global", [Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "A variable or a function's name, unset until it is stored to";
  let description = [{
    With a type, only values of that type may be stored to it.

    ```mlir
    expr.global @anything
    expr.global @rate : !expr.value<real>
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, OptionalAttr<TypeAttrOf<Expr_ValueType>>:$type);
  let assemblyFormat = "$sym_name (`:` $type^)? attr-dict";
  let extraClassDeclaration = [{
    Fact getFact() { return getType() ? factOf(*getType()) : Fact::anything(); }
  }];
  let hasVerifier = 1;
}

def Expr_YieldOp : Expr_Op<"yield", [Pure, Terminator, ReturnLike, ParentOneOf<[
    "FuncOp", "SpeculativeFuncOp", "KernelOp", "IfOp", "InlinedOp", "TryInlinedOp",
    "SpeculateOp"]>]> {
  let summary = "Gives the value of a function or of a branch";
  let description = [{
    ```mlir
    expr.yield %x : !expr.value<real>
    ```
  }];
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict `` custom<Types>(type($value))";
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Computing
//===----------------------------------------------------------------------===//

def Expr_ConstantOp : Expr_RuledOp<"constant", [Pure, ConstantLike]> {
  let summary = "A constant";
  let description = [{
    ```mlir
    %0 = expr.constant <"7/3">
    %1 = expr.constant <"0.25"> : !expr.value<real>
    ```
  }];
  let arguments = (ins Expr_ValueAttr:$value);
  let assemblyFormat = "$value attr-dict `` custom<Types>(type($result))";
  let builders = [OpBuilder<(ins "::mlir::Type":$type, "const ::toolc::calc::Value &":$value), [{
    build($_builder, $_state, type, $_builder.getAttr<ValueAttr>(Held{value}));
  }]>];
  let hasFolder = 1;
}

def Expr_WidenOp : Expr_RuledOp<"widen", [Pure]> {
  let summary = "The same value, as a type that holds more";
  let description = [{
    ```mlir
    %1 = expr.widen %0 : !expr.value<real> -> !expr.value<integer|real>
    ```
  }];
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict `` custom<Types>(type($value), type($result))";
  let hasFolder = 1;
}

def Expr_ApplyOp : Expr_ApplicationOp<"apply", [{
    /// Calls the row on constant arguments. Returns null if that fails.
    ValueAttr evaluate(::llvm::ArrayRef<::mlir::Attribute> arguments);
  }]> {
  let summary = "Applies a row of the table of built-ins and operators";
  let description = [{
    It folds by calling that row, when that is sure to be quick.

    A division marked `round floor` may give the floor of its quotient instead,
    and one marked `round nearest` the nearest double. No fraction is then made.
    Specialisation marks those whose only use would round them in that way.
    A use that needs the exact quotient after all divides again.

    ```mlir
    %1 = expr.apply "sqrt"(%0)
    %3 = expr.apply "/"(%1, %2) round floor
    ```
  }];
  let hasFolder = 1;
}

def Expr_FailOp : Expr_ValueOp<"fail"> {
  let summary = "Fails with an error, such as `undefined_name`";
  let description = [{
    ```mlir
    %0 = expr.fail "undefined_name" "`x` is not defined yet"
    ```
  }];
  let arguments = (ins StrAttr:$error, StrAttr:$message);
  let assemblyFormat = "$error $message attr-dict `` custom<Types>(type($result))";
  let extraClassDeclaration = [{ std::optional<::toolc::calc::ErrorKind> getKind(); }];
  let hasVerifier = 1;
}

def Expr_IfOp : Expr_BranchOp<"if"> {
  let summary = "Runs one of two branches. Fails if the condition has no truth value";
  let description = [{
    ```mlir
    %larger = expr.if %isLess {
      expr.yield %b
    } else {
      expr.yield %a
    }
    ```
  }];
  let arguments = (ins Expr_ValueType:$condition);
  let regions = (region SizedRegion<1>:$whenTrue, SizedRegion<1>:$whenFalse);
  let assemblyFormat = [{
    $condition `` custom<Types>(type($condition), type($result))
    $whenTrue `else` $whenFalse attr-dict
  }];
  let hasCanonicalizeMethod = 1;
}

//===----------------------------------------------------------------------===//
// Variables
//===----------------------------------------------------------------------===//

def Expr_LoadOp : Expr_ValueOp<"load", [MemoryEffects<[MemRead]>, Expr_UsesSymbol]> {
  let summary = "Reads a global that is set";
  let description = [{
    ```mlir
    %0 = expr.load @rate : !expr.value<real>
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$global);
  let assemblyFormat = "$global attr-dict `` custom<Types>(type($result))";
}

def Expr_IsSetOp : Expr_RuledOp<"is_set", [MemoryEffects<[MemRead]>, Expr_UsesSymbol]> {
  let summary = "Whether a global has been stored to";
  let description = [{
    ```mlir
    %0 = expr.is_set @rate
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$global);
  let assemblyFormat = "$global attr-dict `` custom<Types>(type($result))";
}

def Expr_StampOp : Expr_RuledOp<"stamp", [MemoryEffects<[MemRead]>, Expr_UsesSymbol]> {
  let summary = "When a global was last stored to, or with none the time now";
  let description = [{
    Time is counted in the stores that the top level has made.

    ```mlir
    %then = expr.stamp @rate
    %now = expr.stamp
    ```
  }];
  let arguments = (ins OptionalAttr<FlatSymbolRefAttr>:$global);
  let assemblyFormat = "($global^)? attr-dict `` custom<Types>(type($result))";
}

def Expr_StoreOp : Expr_Op<"store", [Expr_UsesSymbol]> {
  let summary = "Sets a global";
  let description = [{
    ```mlir
    expr.store @rate = %0 : !expr.value<real>
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$global, Expr_ValueType:$value);
  let assemblyFormat = "$global `=` $value attr-dict `` custom<Types>(type($value))";
}

def Expr_BoxOp : Expr_RuledOp<"box"> {
  let summary = "Storage for a parameter that is assigned to";
  let description = [{
    ```mlir
    %box = expr.box %x
    ```
  }];
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict `` custom<Types>(type($value), type($result))";
}

def Expr_GetOp : Expr_RuledOp<"get", [MemoryEffects<[MemRead]>]> {
  let summary = "Reads an `expr.box`";
  let description = [{
    ```mlir
    %0 = expr.get %box
    ```
  }];
  let arguments = (ins Expr_ValueType:$box);
  let assemblyFormat = "$box attr-dict `` custom<Types>(type($box), type($result))";
}

def Expr_SetOp : Expr_Op<"set"> {
  let summary = "Writes an `expr.box`";
  let description = [{
    ```mlir
    expr.set %box = %0
    ```
  }];
  let arguments = (ins Expr_ValueType:$box, Expr_ValueType:$value);
  let assemblyFormat = "$box `=` $value attr-dict `` custom<TypeList>(type($box), type($value))";
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

def Expr_ClosureOp : Expr_RuledOp<"closure", [Pure, Expr_UsesSymbol]> {
  let summary = "A function as a value";
  let description = [{
    It may be called with anything, so the function's parameters cannot be
    refined. Its captures can.

    ```mlir
    %addK = expr.closure @add(%k)
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$function, Expr_Values:$captures);
  let assemblyFormat = [{
    $function `(` $captures `)` attr-dict
    `` custom<Types>(ref($captures), type($captures), type($result))
  }];
}

def Expr_CaptureOp : Expr_ValueOp<"capture", [NoMemoryEffect, Expr_UsesSymbol]> {
  let summary = "One of the values that a closure of a known function keeps";
  let description = [{
    ```mlir
    %k = expr.capture %addK[0] : !expr.value<function @add> -> !expr.value
    ```
  }];
  let arguments = (ins Expr_ValueType:$closure, I32Attr:$index);
  let assemblyFormat = [{
    $closure `[` $index `]` attr-dict `` custom<Types>(type($closure), type($result))
  }];
}

def Expr_IsFunctionOp : Expr_RuledOp<"is_function", [Pure]> {
  let summary = "Whether `value(…)` is a call, and not a product";
  let description = [{
    ```mlir
    %1 = expr.is_function %0
    ```
  }];
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict `` custom<Types>(type($value), type($result))";
  let hasFolder = 1;
}

def Expr_MayAssignOp : Expr_RuledOp<"may_assign", [MemoryEffects<[MemRead]>, Expr_UsesSymbol]> {
  let summary = "Whether code that has only these values and globals could reach an assignment";
  let description = [{
    It follows the elements of containers, the contents of boxes, and what closures
    capture and read. It is true if that leads to a function with no `only_reads`,
    other than a built-in.

    ```mlir
    %1 = expr.may_assign (%test) [@limit]
    ```
  }];
  let arguments = (ins Expr_Values:$arguments, FlatSymbolRefArrayAttr:$globals);
  let assemblyFormat = !strconcat("` ` `(` $arguments `)` $globals attr-dict", Expr_Signature);
}

def Expr_InvokeOp : Expr_RuledOp<"invoke", [CallOpInterface]> {
  let summary = "Calls a function value";
  let description = [{
    ```mlir
    %1 = expr.invoke %addK(%0)
    ```
  }];
  let arguments = !con((ins Expr_ValueType:$callee, Expr_Values:$arguments), Expr_ArgumentAttrs);
  let assemblyFormat = [{
    $callee `(` $arguments `)` attr-dict
    `` custom<Types>(type($callee), ref($arguments), type($arguments), type($result))
  }];
  let builders = [
    OpBuilder<(ins "::mlir::Value":$callee, "::mlir::ValueRange":$arguments), [{
      build($_builder, $_state, $_builder.getType<ValueType>(), callee, arguments, {}, {});
    }]>
  ];
  let extraClassDeclaration = [{
    ::mlir::CallInterfaceCallable getCallableForCallee() { return ::mlir::Value(getCallee()); }
    void setCalleeFromCallable(::mlir::CallInterfaceCallable callee) {
      getCalleeMutable().assign(::llvm::cast<::mlir::Value>(callee));
    }
    ::mlir::OperandRange getArgOperands() { return getArguments(); }
    ::mlir::MutableOperandRange getArgOperandsMutable() { return getArgumentsMutable(); }
  }];
  let hasCanonicalizeMethod = 1;
}

def Expr_CallOp : Expr_DirectCallOp<"call", (ins OptionalAttr<FlatSymbolRefAttr>:$narrow),
                                    "(`or` $narrow^)?"> {
  let summary = "Calls a known function, with its captures and then its arguments";
  let description = [{
    `narrow` is a clone to call instead whenever the arguments turn out to have
    the kinds that it takes.

    ```mlir
    %1 = expr.call @square.whole(%0) or @square.small
        : (!expr.value<integer|big>) -> !expr.value<integer|big>
    ```
  }];
}

def Expr_InlinedOp : Expr_BranchOp<"inlined"> {
  let summary = "The body of a call that has been inlined";
  let description = [{
    It still counts towards the limit on the depth of calls, and shows in an
    error's call stack under `signature`.

    ```mlir
    %1 = expr.inlined "twice(x)" {
      %2 = expr.apply "+"(%0, %0)
      expr.yield %2
    }
    ```
  }];
  let arguments = (ins StrAttr:$signature);
  let regions = (region SizedRegion<1>:$body);
  let assemblyFormat = "$signature `` custom<Types>(type($result)) $body attr-dict";
}

def Expr_ForeignOp : Expr_ValueOp<"foreign"> {
  let summary = "Calls a plan, or an omm function of scalars";
  let description = [{
    Types are named as in a plan. A plan has a `messages` function, and gives its
    outputs as a vector. An omm function has one result, or none for `unit`.

    A percentage is passed as its fraction. The parameters that `in_percent` lists,
    by position, get it as written instead, and those in `maybe_percent` refuse it.

    `parameter_units` and `output_units` give the unit of each `f64` that has one, and an
    empty string for the rest. A quantity or a percentage converts to its parameter's unit.
    If any argument is a quantity, each output that has a unit is given in it.

    ```mlir
    %2 = expr.foreign "hyp"(%0, %1) ["f64", "f64"] -> ["f64"]
    ```
  }];
  let arguments = (ins StrAttr:$symbol, Expr_Values:$arguments, StrArrayAttr:$parameters,
                       StrArrayAttr:$outputs, OptionalAttr<StrAttr>:$messages,
                       OptionalAttr<DenseI64ArrayAttr>:$in_percent,
                       OptionalAttr<DenseI64ArrayAttr>:$maybe_percent,
                       OptionalAttr<StrArrayAttr>:$parameter_units,
                       OptionalAttr<StrArrayAttr>:$output_units);
  let assemblyFormat = !strconcat([{
    $symbol `(` $arguments `)` $parameters `->` $outputs (`messages` $messages^)? attr-dict
  }], Expr_Signature);
  let extraClassDeclaration = [{
    ::llvm::SmallVector<::toolc::plan::ValueType> getParameterTypes();
    ::llvm::SmallVector<::toolc::plan::ValueType> getOutputTypes();
  }];
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Loops
//===----------------------------------------------------------------------===//

def Expr_GatherOp : Expr_GatheringOp<"gather", (ins UnitAttr:$rows), "(`rows` $rows^)?"> {
  let summary = "Gathers what the one `expr.emit` within it gives";
  let description = [{
    The values make a vector, or go as they come into a `reduction` of the table,
    whose further arguments are the operands. With `"reduce"` the operand is the
    first `expr.so_far`, and each emitted value is the next.

    With `stops`, the built-in is a search, such as `any` or `take`, and every loop of
    the gather ends once the result is known. With `rows` too, the search goes through
    the matrix that the values would make.

    ```mlir
    %sum = expr.gather "sum"() {
      expr.for %range {
      ^bb0(%x: !expr.value):
        expr.emit %x
      }
    }
    %few = expr.gather "take"(%five) stops {
      expr.for %range {
      ^bb0(%x: !expr.value):
        expr.emit %x
      }
    }
    ```
  }];
}

def Expr_ForOp : Expr_LoopOp<"for", (ins Expr_ValueType:$sequence),
                             "$sequence `` custom<Types>(type($sequence))"> {
  let summary = "Runs its block for each element of a vector or range, or each row of a matrix";
  let description = [{
    A `kernel` computes what the block emits, from the `uniforms` and an element.
    It is tried first, on many elements at a time, if they and the uniforms have
    the kinds that it takes. The block runs on any that it gives up on.

    ```mlir
    expr.for %xs kernel @scale uniforms(%k : !expr.value) {
    ^bb0(%x: !expr.value):
      %0 = expr.apply "*"(%k, %x)
      expr.emit %0
    }
    ```
  }];
  let builders = [OpBuilder<(ins "::mlir::Value":$sequence), [{
    build($_builder, $_state, sequence, ::mlir::ValueRange(), ::mlir::FlatSymbolRefAttr());
  }]>];
}

def Expr_WhenOp : Expr_Op<"when", [Expr_InGather, NoRegionArguments, SingleBlock, NoTerminator]> {
  let summary = "Runs its block if a condition is true";
  let description = [{
    ```mlir
    expr.when %isOdd {
      expr.emit %x
    }
    ```
  }];
  let arguments = (ins Expr_ValueType:$condition);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = "$condition `` custom<Types>(type($condition)) $region attr-dict";
  let hasVerifier = 1;
}

def Expr_EmitOp : Expr_Op<"emit", [Expr_InGather]> {
  let summary = "Gives a value to the enclosing `expr.gather` or `expr.try_gather`";
  let description = [{
    ```mlir
    expr.emit %x : !expr.value<real>
    ```
  }];
  let arguments = (ins Expr_ValueType:$value);
  let assemblyFormat = "$value attr-dict `` custom<Types>(type($value))";
  let hasVerifier = 1;
}

def Expr_SoFarOp : Expr_ValueOp<"so_far", [Expr_InGather]> {
  let summary = "The running result of the enclosing fold";
  let description = [{
    ```mlir
    %before = expr.so_far
    ```
  }];
  let assemblyFormat = "attr-dict `` custom<Types>(type($result))";
  let hasVerifier = 1;
}

#endif // TOOLC_DIALECTS_EXPR_IR_EXPR_TD
