// What is known of a value before the program runs. It is what an `!expr.value`
// type holds, and the lattice on which kinds are inferred.

#pragma once

#include "runtime/expr/Value.h"

#include "mlir/IR/BuiltinAttributes.h"
#include "mlir/IR/OpImplementation.h"

#include "dialects/expr/IR/ExprEnums.h.inc"

namespace toolc::expr {

constexpr Kinds kindOf(calc::Tag tag) {
  return static_cast<Kinds>(1U << static_cast<unsigned>(tag));
}
constexpr Kinds anyKind = ~Kinds::never;
constexpr Kinds wholeKinds = Kinds::integer | Kinds::big,
                exactKinds = wholeKinds | Kinds::fraction;
constexpr Kinds numberKinds = exactKinds | Kinds::real,
                scalarKinds = numberKinds | Kinds::boolean;
constexpr Kinds containerKinds = Kinds::vector | Kinds::matrix | Kinds::range;
/// The payload of these is an integer.
constexpr Kinds wordKinds = Kinds::integer | Kinds::boolean;
/// These need no object.
constexpr Kinds registerKinds = wordKinds | Kinds::real,
                flatKinds = Kinds::none | registerKinds;

constexpr bool mayBe(Kinds kinds, Kinds some) {
  return (kinds & some) != Kinds::never;
}
constexpr bool isWithin(Kinds kinds, Kinds all) {
  return (kinds & all) == kinds;
}
/// The tag, if there is just one kind.
std::optional<calc::Tag> onlyTag(Kinds kinds);
llvm::SmallVector<calc::Tag> tagsOf(Kinds kinds);

/// A set of values. The default is the empty one, that of code which never
/// gives a value.
struct Fact {
  static Fact anything() { return of(anyKind); }
  static Fact of(Kinds kinds) {
    return {kinds, mayBe(kinds, containerKinds) ? anyKind : Kinds::never};
  }
  static Fact of(const calc::Value &constant);

  bool isNever() const { return kinds == Kinds::never; }
  /// Whether each value of `other` is one of these.
  bool holds(const Fact &other) const { return !Fact(*this).join(other); }
  /// Whether a value of `other` is one of these if its tag says so.
  bool holdsByTag(const Fact &other) const { return holds(other.only(kinds)); }

  /// Adds the values of `other`, and returns whether any was new.
  bool join(const Fact &other);
  /// Those of the values that have one of `some` kinds.
  Fact only(Kinds some) const;
  /// What a loop over it, or one index, gives.
  Fact element() const;

  bool operator==(const Fact &) const = default;
  /// An arbitrary order, for keys.
  bool operator<(const Fact &other) const { return key() < other.key(); }
  // NOLINTNEXTLINE(readability-identifier-naming): LLVM's hashing looks for it.
  friend llvm::hash_code hash_value(const Fact &fact) {
    return llvm::hash_value(fact.key());
  }

  Kinds kinds = Kinds::never;
  /// If it is a container, the kinds of its elements.
  Kinds elements = Kinds::never;
  /// If it is a function, the name of the `expr.func` that it is sure to be; or
  /// null.
  mlir::StringAttr function;

private:
  std::tuple<Kinds, Kinds, const void *> key() const {
    return {kinds, elements, function.getAsOpaquePointer()};
  }
};

} // namespace toolc::expr
