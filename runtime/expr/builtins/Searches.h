// Reductions that look for an element.

#pragma once

#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

/// Whether any element is `Sought`, or with `Negated` whether none is.
template <bool Sought, bool Negated>
struct Any : Reduction {
  using Reduction::Reduction;
  void add(const Value &element) override {
    found |= isTrue(element) == Sought;
  }
  Value finish(int64_t) override { return Value::boolean(found != Negated); }

  bool found = false;
};

} // namespace toolc::calc
