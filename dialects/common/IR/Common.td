#ifndef TOOLC_DIALECTS_COMMON_IR_COMMON_TD
#define TOOLC_DIALECTS_COMMON_IR_COMMON_TD

include "mlir/Dialect/LLVMIR/LLVMOpBase.td"
include "mlir/IR/EnumAttr.td"
include "mlir/IR/OpBase.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def Common_Dialect : Dialect {
  let name = "common";
  let cppNamespace = "::toolc::common";
  let summary = "What the three languages' dialects all lower to";
  let description = [{
    Three things that upstream dialects cannot say: a check with a cold failure
    path, an elementary function whose every bit is specified, and a loop over
    columns that may be vectorised although its rows can fail.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::LLVM::LLVMDialect"];
  let hasConstantMaterializer = 1;
  let extraClassDeclaration = [{
    /// Marks a function with no effects, or a load, that is safe on any row. The
    /// vectoriser repeats it for each lane, and the inliner leaves the function.
    static constexpr ::llvm::StringLiteral perLaneAttrName = "common.per_lane";
  }];
}

class Common_Op<string mnemonic, list<Trait> traits = []>
    : Op<Common_Dialect, mnemonic, traits>;

//===----------------------------------------------------------------------===//
// Checks
//===----------------------------------------------------------------------===//

def Common_CheckOp : Common_Op<"check", [
    RecursiveMemoryEffects, NoRegionArguments,
    DeclareOpInterfaceMethods<RegionBranchOpInterface, [
      "getEntrySuccessorOperands", "getEntrySuccessorRegions",
      "getRegionInvocationBounds"]>,
    RangedTypesMatchWith<"results match the values passed", "passed", "results",
                         "::llvm::make_range($_self.begin(), $_self.end())">]> {
  let summary = "Runs a cold region unless a condition holds";
  let description = [{
    A QOMN assert or domain error, an omm trap and a mathexpr overflow are all
    this op. Its location is the site of the check.

    When `condition` is true the results are the `passed` values. Otherwise the
    region runs, and ends by leaving the function (`common.exit`), by never
    returning (`common.unreachable`), or by supplying the results some slower
    way (`common.resume`). The first two are effects, which keep the check alive
    and in order even if nothing uses what it guards.

    `hazard` says what the check guards against, as a noun phrase in the user's
    terms. Only remarks read it.

    ```mlir
    common.check %nonzero else {
      common.exit %status : i64
    }
    %sum = common.check %fits pass(%wrapped : i64) else {
      %exact = func.call @slow_add(%a, %b) : (i64, i64) -> i64
      common.resume %exact : i64
    } {hazard = "overflow"}
    ```
  }];
  let arguments = (ins I1:$condition, Variadic<AnyType>:$passed,
                       OptionalAttr<StrAttr>:$hazard);
  let results = (outs Variadic<AnyType>:$results);
  let regions = (region MinSizedRegion<1>:$onFailure);
  let assemblyFormat = [{
    $condition (`pass` `(` $passed^ `:` type($passed) `)`)? `else` $onFailure
    attr-dict
  }];
  let skipDefaultBuilders = 1;
  let builders = [
    OpBuilder<(ins "::mlir::Value":$condition, "::mlir::ValueRange":$passed,
      "::llvm::function_ref<void(::mlir::OpBuilder &, ::mlir::Location)>":$onFailure,
      CArg<"::llvm::StringRef", "{}">:$hazard)>
  ];
  let extraClassDeclaration = [{
    /// Whether execution can go on after a failure. If not, the condition holds
    /// wherever the check dominates.
    bool canResume();
  }];
}

class Common_FailureTerminator<string mnemonic, list<Trait> traits>
    : Common_Op<mnemonic, !listconcat([Terminator, HasParent<"CheckOp">], traits)>;

def Common_ResumeOp : Common_FailureTerminator<"resume", [Pure, ReturnLike]> {
  let summary = "Goes on after a failed check, with these as its results";
  let description = [{
    ```mlir
    %divisor = common.check %nonzero pass(%b : i64) else {
      common.resume %one : i64
    }
    ```
  }];
  let arguments = (ins Variadic<AnyType>:$values);
  let assemblyFormat = "attr-dict ($values^ `:` type($values))?";
  let hasVerifier = 1;
}

def Common_ExitOp
    : Common_FailureTerminator<"exit", [MemoryEffects<[MemRead, MemWrite]>]> {
  let summary = "Returns from the function in which a check failed";
  let description = [{
    It may be nested in any structured control flow. A function that holds one
    cannot be inlined, since the exit would then leave the caller.

    ```mlir
    common.check %valid else {
      common.exit %status, %nan : i64, f64
    }
    ```
  }];
  let arguments = (ins Variadic<AnyType>:$values);
  let assemblyFormat = "attr-dict ($values^ `:` type($values))?";
  let hasVerifier = 1;
}

def Common_UnreachableOp
    : Common_FailureTerminator<"unreachable", [MemoryEffects<[MemWrite]>]> {
  let summary = "Follows a call that reports a failed check and never returns";
  let description = [{
    ```mlir
    common.check %nonzero else {
      func.call @trap(%message) : (!llvm.ptr) -> ()
      common.unreachable
    }
    ```
  }];
  let assemblyFormat = "attr-dict";
}

//===----------------------------------------------------------------------===//
// Elementary functions
//===----------------------------------------------------------------------===//

def Common_MathFunction : I32EnumAttr<"MathFunction", "a function of runtime/math", [
    I32EnumAttrCase<"pow", 0>, I32EnumAttrCase<"exp", 1>,
    I32EnumAttrCase<"log", 2>, I32EnumAttrCase<"log10", 3>,
    I32EnumAttrCase<"sin", 4>, I32EnumAttrCase<"cos", 5>,
    I32EnumAttrCase<"tan", 6>, I32EnumAttrCase<"asin", 7>,
    I32EnumAttrCase<"acos", 8>, I32EnumAttrCase<"atan", 9>,
    I32EnumAttrCase<"atan2", 10>, I32EnumAttrCase<"fmod", 11>,
    I32EnumAttrCase<"round", 12>, I32EnumAttrCase<"floor", 13>,
    I32EnumAttrCase<"ceil", 14>]> {
  let cppNamespace = Common_Dialect.cppNamespace;
}

def Common_F64Like : AnyTypeOf<[F64, FixedVectorOfRankAndType<[1], [F64]>]>;

def Common_MathOp : Common_Op<"math", [
    Pure, SameOperandsAndResultType] # ElementwiseMappable.traits> {
  let summary = "Calls a function of `runtime/math`";
  let description = [{
    The `math` dialect and LLVM's intrinsics fold with the host's libm, whose
    last bit varies. This op folds with, and lowers to, our own functions, under
    names that neither recognises. It has no domain errors: those are checks.

    ```mlir
    %y = common.math pow(%x, %n) : f64
    %v = common.math log(%lanes) : vector<8xf64>
    ```
  }];
  let arguments = (ins Common_MathFunction:$function,
                       Variadic<Common_F64Like>:$arguments);
  let results = (outs Common_F64Like:$result);
  let assemblyFormat = "$function `(` $arguments `)` attr-dict `:` type($result)";
  let hasFolder = 1;
  let hasVerifier = 1;
}

//===----------------------------------------------------------------------===//
// Element-wise loops
//===----------------------------------------------------------------------===//

def Common_MapOp : Common_Op<"map", [
    AttrSizedOperandSegments, MemoryEffects<[MemRead, MemWrite]>,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "Calls a function on each row of some columns";
  let description = [{
    `kernel` takes the `uniforms` and then one element of each input column. It
    returns an `i64` status, 0 for success, and one element of each output
    column. Elements are `f64`, `i64` or pointers. The statuses go to the
    `status` column, if there is one, as `i32`, and the result counts those that
    are not 0. An output column may be an input column too, but may not overlap
    one in part.

    ```mlir
    %failed = common.map @row rows %n uniforms(%scale : f64)
                  inputs(%xs, %ys) outputs(%zs) status %statuses
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$kernel, I64:$rows,
                       Variadic<AnyType>:$uniforms,
                       Variadic<LLVM_PointerInAddressSpace<0>>:$inputs,
                       Variadic<LLVM_PointerInAddressSpace<0>>:$outputs,
                       Optional<LLVM_PointerInAddressSpace<0>>:$status);
  let results = (outs I64:$failures);
  let assemblyFormat = [{
    $kernel `rows` $rows (`uniforms` `(` $uniforms^ `:` type($uniforms) `)`)?
    `inputs` `(` $inputs `)` `outputs` `(` $outputs `)` (`status` $status^)?
    attr-dict
  }];
}

#endif // TOOLC_DIALECTS_COMMON_IR_COMMON_TD
