#ifndef TOOLC_DIALECTS_NOD_PASSES_TD
#define TOOLC_DIALECTS_NOD_PASSES_TD

include "mlir/Pass/PassBase.td"

def HoistSlotsPass : Pass<"nod-hoist-slots", "::toolc::nod::FuncOp"> {
  let summary = "Move an `alloca` to the entry block if one address will do for it";
  let description = [{
    That holds outside loops, and in a loop if the address is only loaded from
    and stored to. Such a slot is part of the frame, so the stack stays flat and
    LLVM can promote it. This runs at every level, so that a loop which works at
    `-O2` does not exhaust the stack at `-O0`.
  }];
}

def KeepRunawaysPass : Pass<"nod-keep-runaways", "::mlir::ModuleOp"> {
  let summary = "Mark the functions that have no way to return";
  let description = [{
    Their calls are never made into jumps. So a recursion that lacks a base case
    ends with a stack overflow, instead of becoming an endless loop.
  }];
}

def NodToCommonPass : Pass<"nod-to-common", "::mlir::ModuleOp"> {
  let summary = "Lower `nod` to the shared dialects";
  let description = [{
    A trap becomes a `common.check` that calls `toolc_omm_trap`. Structs become
    `!llvm.struct` values, which signatures still hold until `nod-c-abi`.
    `main` becomes `omm.main`, which leaves its name to the C entry point.

    Each function keeps its signature in the attribute `nod.signature`, so that
    `toolc` can run the lowered IR and write its C header.
  }];
  let dependentDialects = ["::toolc::common::CommonDialect", "::mlir::func::FuncDialect"];
}

def CAbiPass : Pass<"nod-c-abi", "::mlir::ModuleOp"> {
  let summary = "Pass and return structs as the target's C compiler does";
  let description = [{
    Rewrites functions and calls for System V x86-64 or AAPCS64, as the module's
    `llvm.target_triple` says. Copies live in the entry block, so a call in a
    loop takes no more stack than one outside it.

    It then gives each external its symbol. Where two share one and differ in
    type, the second is called through the first's address.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::LLVM::LLVMDialect"];
}

#endif // TOOLC_DIALECTS_NOD_PASSES_TD
