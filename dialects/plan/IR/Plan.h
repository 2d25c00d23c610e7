#pragma once

#include "dialects/plan/IR/Builtins.h"
#include "runtime/units/Conversion.h"

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/IR/SymbolTable.h"
#include "mlir/Interfaces/CallInterfaces.h"
#include "mlir/Interfaces/ControlFlowInterfaces.h"
#include "mlir/Interfaces/LoopLikeInterface.h"

#include "dialects/plan/IR/PlanDialect.h.inc"

namespace toolc::plan::detail {
struct QuantityTypeStorage;
} // namespace toolc::plan::detail

#define GET_TYPEDEF_CLASSES
#include "dialects/plan/IR/PlanTypes.h.inc"
#define GET_ATTRDEF_CLASSES
#include "dialects/plan/IR/PlanAttrs.h.inc"
#define GET_OP_CLASSES
#include "dialects/plan/IR/PlanOps.h.inc"

namespace toolc::plan {

/// On a statement, its rank in the source, as an `i32`.
constexpr llvm::StringLiteral placeAttr = "plan.place";
/// On an op that was inlined, the calls that led to it, from the outermost.
/// Within a `plan.fn`, they start from that function.
constexpr llvm::StringLiteral pathAttr = "plan.path";
/// On a function or a call of a plan, the comment beside it in the source.
constexpr llvm::StringLiteral noteAttr = "plan.note";
/// On a const or a let whose source declares its unit, which a sheet keeps. On
/// a plot, it says that `unit` was checked, and so is more than a label.
constexpr llvm::StringLiteral declaredAttr = "plan.declared";
/// On a range or a table read, the slot of a trace for what the op finds out:
/// whether the range holds, or which row is used.
constexpr llvm::StringLiteral probeAttr = "plan.probe";

/// The name of a parameter, const, let or argument; null for any other value.
mlir::StringAttr nameOf(mlir::Value value);

/// Whether `op` is a step that a sheet shows.
bool isStep(mlir::Operation *op);

/// The unit of a quantity, and the empty unit for any other type.
const units::Unit &unitOf(mlir::Type type);

/// Whether a value of one type may stand for the other: they are equal, or are
/// numbers whose units have the same terms.
bool areAlike(mlir::Type a, mlir::Type b);

/// What a region of a valid op yields.
inline mlir::OperandRange yieldedBy(mlir::Region &region) {
  return region.front().back().getOperands();
}

/// Hashes plans of one module, which must not change meanwhile. Each plan and
/// table is read once, however many plans use it.
class Fingerprinter {
public:
  /// A hash of all that `plan` computes and says, with the plans that it calls
  /// and the tables that it reads, but for `origin` and `includes`. Printing
  /// and parsing the plan does not change it.
  std::string of(DefOp plan);

private:
  mlir::SymbolTableCollection symbols;
  llvm::DenseMap<mlir::Operation *, uint64_t> hashes;
};

inline std::string fingerprintOf(DefOp plan) {
  return Fingerprinter().of(plan);
}

} // namespace toolc::plan
