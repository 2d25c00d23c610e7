#pragma once

#include "dialects/expr/IR/Fact.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Error.h"
#include "runtime/plan/Description.h"

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/Interfaces/ControlFlowInterfaces.h"
#include "mlir/Interfaces/FunctionInterfaces.h"
#include "mlir/Interfaces/LoopLikeInterface.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"

namespace toolc::expr {

/// A runtime value as the key of an attribute. Objects compare by address.
struct Held {
  bool operator==(const Held &other) const {
    return value.borrow() == other.value.borrow();
  }
  // NOLINTNEXTLINE(readability-identifier-naming): LLVM's hashing looks for it.
  friend llvm::hash_code hash_value(const Held &held) {
    return llvm::hash_combine(held.value.borrow().tag,
                              held.value.borrow().payload);
  }

  calc::Value value;
};

/// What an `!expr.value` type says.
Fact factOf(mlir::Type type);
inline Fact factOf(mlir::Value value) { return factOf(value.getType()); }
inline Kinds kindsOf(mlir::Value value) { return factOf(value).kinds; }

} // namespace toolc::expr

#include "dialects/expr/IR/ExprDialect.h.inc"
#include "dialects/expr/IR/Interfaces.h.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/expr/IR/ExprTypes.h.inc"
#define GET_ATTRDEF_CLASSES
#include "dialects/expr/IR/ExprAttrs.h.inc"
#define GET_OP_CLASSES
#include "dialects/expr/IR/ExprOps.h.inc"

namespace toolc::expr {

/// Attributes of a module.
constexpr llvm::StringLiteral degreesAttr = "expr.degrees",
                              floatAttr = "expr.float";
/// Set if other modules share the globals. It holds how many constants and
/// sites they have, which is where this module's own are counted from.
constexpr llvm::StringLiteral openAttr = "expr.open";

/// How many of the top level's first arguments are doubles. If it needs no
/// others, and no runtime, it also becomes a plain function of those.
constexpr llvm::StringLiteral formulaAttr = "expr.formula";

/// Marks a module that has been fused. Folding may bring a vector and its one
/// use together later, and fusing those would make the order depend on the
/// level.
constexpr llvm::StringLiteral fusedAttr = "expr.fused";

/// Set once the functions have been cloned by the kinds of their arguments.
constexpr llvm::StringLiteral specializedAttr = "expr.specialized";

/// Whether `expr-fuse` could yet move the loop that makes `value` to its one
/// use. A `widen` between them keeps the loop where it is.
bool mayBeFused(mlir::Value value);

calc::Settings settingsOf(mlir::Operation *op);
/// What is sure of the arguments that the host gives the top level.
llvm::SmallVector<Fact> argumentsOfMain(FuncOp main);
/// Whether specialisation, or a pass that follows it, has run.
bool isSpecialized(mlir::ModuleOp module);

/// The value before any `expr.widen`.
mlir::Value unwidened(mlir::Value value);
/// The value of an `expr.constant`, widened or not; null for any other.
const calc::Value *constantOf(mlir::Value value);
/// The same, for an integer of 64 bits.
std::optional<int64_t> integerConstantOf(mlir::Value value);

llvm::SmallVector<Fact> factsOf(mlir::ValueRange values);

/// The value that a function or a branch gives.
inline mlir::Value yielded(mlir::Region &region) {
  return region.front().back().getOperand(0);
}
/// The one `expr.emit` of a gather. It is null only in IR that is not valid.
EmitOp emitOf(mlir::Operation *gather);

} // namespace toolc::expr
