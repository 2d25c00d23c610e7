// `.mlir` files as input.

#pragma once

#include "api/Compilation.h"

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/Diagnostics.h"

namespace toolc {

/// While it lives, MLIR's errors become diagnostics of `kind`.
class ReportMlirErrors : mlir::ScopedDiagnosticHandler {
public:
  ReportMlirErrors(Compilation &compilation, DiagnosticKind kind);
};

/// Reports `message` at `location`, if that is in a file of the program.
Diagnostic &reportAt(Compilation &compilation, DiagnosticKind kind,
                     mlir::Location location, std::string message);

/// Parses and verifies a unit's source, and sets its language by the dialect
/// that it uses.
mlir::OwningOpRef<mlir::ModuleOp> parseIr(Compilation &compilation, Unit &unit);

} // namespace toolc
