#pragma once

#include "dialects/plan/IR/Builtins.h"

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/IR/SymbolTable.h"
#include "mlir/Interfaces/CallInterfaces.h"
#include "mlir/Interfaces/ControlFlowInterfaces.h"

#include "dialects/plan/IR/PlanDialect.h.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/plan/IR/PlanTypes.h.inc"
#define GET_ATTRDEF_CLASSES
#include "dialects/plan/IR/PlanAttrs.h.inc"
#define GET_OP_CLASSES
#include "dialects/plan/IR/PlanOps.h.inc"

namespace toolc::plan {

/// The name of a parameter, const or let; null for any other value.
mlir::StringAttr nameOf(mlir::Value value);

/// Whether `op` is a step that a sheet shows: a const, a let or an assert.
inline bool isStep(mlir::Operation *op) {
  return mlir::isa<ConstOp, LetOp, AssertOp>(op);
}

/// A hash of all that `plan` computes and says, but for its `origin`. Printing
/// and parsing the plan does not change it.
std::string fingerprintOf(DefOp plan);

} // namespace toolc::plan
