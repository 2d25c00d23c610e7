// What is known of a value before the program runs.

#pragma once

#include "dialects/expr/IR/Expr.h"

namespace toolc::expr {

/// The default is the empty set of values, that of code which never gives one.
struct Fact {
  static Fact anything() { return {anyKind, anyKind}; }
  static Fact of(Kinds kinds) {
    return {kinds, mayBe(kinds, Kinds::vector | Kinds::matrix | Kinds::range)
                       ? anyKind
                       : Kinds::never};
  }
  static Fact of(const calc::Value &constant);

  /// Adds the values of `other`, and returns whether any was new.
  bool join(const Fact &other);
  /// What a loop over it, or one index, gives.
  Fact element() const;

  auto operator<=>(const Fact &) const = default;

  Kinds kinds = Kinds::never;
  /// If it is a container, the kinds of its elements.
  Kinds elements = Kinds::never;
  /// If it is a function, the `expr.func` that it is sure to be; or null.
  mlir::Operation *function = nullptr;
};

/// What a row of the table gives for such arguments.
Fact resultOf(const calc::Builtin &row, llvm::ArrayRef<Fact> arguments,
              const calc::Settings &settings);

} // namespace toolc::expr
