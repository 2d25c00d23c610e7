#pragma once

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/Interfaces/ControlFlowInterfaces.h"
#include "mlir/Interfaces/FunctionInterfaces.h"
#include "mlir/Interfaces/MemorySlotInterfaces.h"

#include "dialects/nod/IR/NodDialect.h.inc"
#include "dialects/nod/IR/NodEnums.h.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/nod/IR/NodTypes.h.inc"
#define GET_OP_CLASSES
#include "dialects/nod/IR/NodOps.h.inc"

namespace toolc::nod {

/// Whether a value can have this type.
bool isValueType(mlir::Type type);

/// In bytes. Everything but a struct takes 8, so no struct has padding.
int64_t sizeOf(mlir::Type type);

StructType unitType(mlir::MLIRContext *context);

} // namespace toolc::nod
