// The reductions whose running result compiled code can keep in a register.

#pragma once

#include "dialects/expr/IR/Fact.h"
#include "runtime/expr/Builtins.h"

namespace toolc::expr {

struct Reduction {
  /// What it takes from each element.
  enum class Takes : uint8_t {
    Nothing,
    Truth,
    /// Its number, which for a boolean is 0 or 1.
    Number,
    /// The element as it is, since the result is one of them.
    Itself
  };
  /// How the result comes from the running one.
  enum class Finish : uint8_t {
    Count,
    Boolean,
    /// It is the running result; for no elements, `integerIdentity`.
    Total,
    /// It is the running result, and there must be an element.
    Best,
    /// It is the running result over the count, and there must be an element.
    Average
  };

  /// Those of `elements` that it can take in a register.
  Kinds accepted(Kinds elements) const;
  /// The kinds of the running result, and of the result, for such elements.
  Kinds running(Kinds elements) const;
  Kinds result(Kinds elements) const;

  calc::Primitive primitive;
  Takes takes;
  Finish finish;
  /// Combines the running result with what it takes from an element.
  calc::Primitive step = calc::Primitive::None;
  /// What `step` leaves the first element unchanged by.
  int64_t integerIdentity = 0;
  double realIdentity = 0;
};

/// Null if there is none.
const Reduction *findReduction(calc::Primitive primitive);

} // namespace toolc::expr
