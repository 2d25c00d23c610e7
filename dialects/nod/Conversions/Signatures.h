// Lowering erases what a caller outside the program needs: the names of
// parameters and fields, what pointers point to, and the structs that the C ABI
// takes apart. So it records them, in builtin attributes that any MLIR tool can
// read:
//
//   nod.signature = {parameters = [["n", i64], ["p", {pointer = "point"}]],
//                    result = {fields = [["x", f64]], struct = "point"}}

#pragma once

#include "mlir/IR/BuiltinOps.h"

namespace toolc::nod {

/// On each function that the program defines.
constexpr llvm::StringLiteral signatureAttr = "nod.signature";
/// On the module, if it declares any structs.
constexpr llvm::StringLiteral structsAttr = "nod.structs";

/// Adds those attributes to a module of `nod`.
void recordSignatures(mlir::ModuleOp module);

/// Fills the empty `declarations` with the structs of a `lowered` module, and a
/// `nod.prebuilt` function for each of its public ones. Emits an error if a
/// record is malformed.
mlir::LogicalResult declareLowered(mlir::ModuleOp lowered,
                                   mlir::ModuleOp declarations);

} // namespace toolc::nod
