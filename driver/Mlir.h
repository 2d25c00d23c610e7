// Where a compilation meets MLIR: its dialects, errors and locations.

#pragma once

#include "driver/Compilation.h"

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/Diagnostics.h"

namespace toolc {

/// While it lives, MLIR's errors become diagnostics of `kind`.
class ReportMlirErrors : mlir::ScopedDiagnosticHandler {
public:
  ReportMlirErrors(Compilation &compilation, DiagnosticKind kind);
};

/// Lets `context` load the dialect of `language`, if it has one.
void registerDialect(const Language &language, mlir::MLIRContext &context);

/// Where `location` is, if in a file of the program.
std::optional<Span> spanOf(Compilation &compilation, mlir::Location location);

/// The `Op`s at the top of the modules of the units at `Stage::Dialect`.
template <typename Op>
llvm::SmallVector<Op> topLevelOps(Compilation &compilation) {
  llvm::SmallVector<Op> all;
  for (const Unit &unit : compilation.units())
    if (unit.stage == Stage::Dialect)
      llvm::append_range(all, compilation.moduleOf(unit).getOps<Op>());
  return all;
}

} // namespace toolc
