#pragma once

#include "mlir/Bytecode/BytecodeImplementation.h"

namespace toolc::plan {

/// Bytecode lists an op's attributes by position, so those that an op has
/// gained come last, and the dialect's version says whether they are there.
struct PlanBytecode : mlir::BytecodeDialectInterface {
  explicit PlanBytecode(mlir::Dialect *dialect)
      : BytecodeDialectInterface(dialect) {}

  void writeVersion(mlir::DialectBytecodeWriter &writer) const override;
  std::unique_ptr<mlir::DialectVersion>
  readVersion(mlir::DialectBytecodeReader &reader) const override;
};

} // namespace toolc::plan
