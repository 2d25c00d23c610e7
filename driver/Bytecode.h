// MLIR's binary form of a module.

#pragma once

#include "mlir/IR/BuiltinOps.h"
#include "llvm/Support/Error.h"

namespace toolc {

/// Whether `bytes` start as bytecode does.
bool isBytecode(std::string_view bytes);

/// The bytecode of a module, or of one that holds several. Any MLIR tool reads
/// it, and `bytecodeToText` also finds a checksum in it.
std::string writeBytecode(llvm::ArrayRef<mlir::ModuleOp> modules);

/// The text of the IR in `bytes`, with its locations. `context` must know its
/// dialects. The error says what is wrong with a damaged file.
llvm::Expected<std::string> bytecodeToText(std::string_view bytes,
                                           mlir::MLIRContext &context);

} // namespace toolc
