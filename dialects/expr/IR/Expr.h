#pragma once

#include "runtime/expr/Builtins.h"
#include "runtime/expr/Error.h"

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/Interfaces/InferTypeOpInterface.h"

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

} // namespace toolc::expr

#include "dialects/expr/IR/ExprDialect.h.inc"
#include "dialects/expr/IR/ExprEnums.h.inc"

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

/// The kinds of an op's result; for `expr.for` those of its element.
constexpr llvm::StringLiteral kindsAttr = "expr.kinds";
/// Of an `expr.func`: the kinds of its arguments, and that it seldom runs.
constexpr llvm::StringLiteral argumentKindsAttr = "expr.argument_kinds",
                              coldAttr = "expr.cold";

calc::Settings settingsOf(mlir::Operation *op);

/// The value of an `expr.constant`; null for any other.
const calc::Value *constantOf(mlir::Value value);

/// The value that a function or a branch gives.
inline mlir::Value yielded(mlir::Region &region) {
  return region.front().back().getOperand(0);
}

constexpr Kinds kindOf(calc::Tag tag) {
  return static_cast<Kinds>(1U << static_cast<unsigned>(tag));
}
constexpr Kinds anyKind = static_cast<Kinds>((1U << 14) - 1);
constexpr Kinds wholeKinds = Kinds::integer | Kinds::big,
                exactKinds = wholeKinds | Kinds::fraction;
constexpr Kinds numberKinds = exactKinds | Kinds::real,
                scalarKinds = numberKinds | Kinds::boolean;
constexpr Kinds registerKinds = Kinds::integer | Kinds::real | Kinds::boolean,
                flatKinds = Kinds::none | registerKinds;

constexpr bool mayBe(Kinds kinds, Kinds some) {
  return (kinds & some) != Kinds::never;
}
constexpr bool isWithin(Kinds kinds, Kinds all) {
  return (kinds & all) == kinds;
}

/// What `kindsAttr` says, or any kind.
Kinds kindsOf(mlir::Operation *op);

} // namespace toolc::expr
