// Reads IR of any MLIR stage, as text or as bytecode, back into a compilation.

#pragma once

#include "driver/Compilation.h"

#include "mlir/IR/BuiltinOps.h"

namespace toolc {

/// What a file of IR holds in one language.
struct IrPart {
  /// Null if the IR names no language's dialect.
  const Language *language = nullptr;
  /// In the language's dialect. For lowered IR it only declares what that
  /// holds.
  mlir::OwningOpRef<mlir::ModuleOp> module;
  bool isLowered = false;
  /// Several languages may share lowered IR. The first of their parts has it.
  mlir::OwningOpRef<mlir::ModuleOp> lowered;
};

/// The text of the IR at `path`.
std::optional<SourceFile> loadIr(Compilation &compilation,
                                 const std::string &path);

/// Parses and verifies `source`. The program's own language comes first. There
/// are no parts if an error has been reported.
std::vector<IrPart> parseIr(Compilation &compilation, const SourceFile &source);

/// Reports it if `lowered` was made for another architecture than the
/// compilation's, whose calls and layouts may differ.
bool suitsTarget(Compilation &compilation, mlir::ModuleOp lowered);

} // namespace toolc
