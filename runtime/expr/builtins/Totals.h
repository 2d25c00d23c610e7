// Running sums and products that do not overflow or underflow on the way.

#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

/// Follows a sum of doubles exactly, from where that can no longer be trusted.
class ExactSum {
public:
  bool hasStarted() const { return !sum.isNone(); }
  /// Adds `term` to the sum, which starts as `before`.
  void add(const Value &before, const Value &term);
  /// Exact, but for what is far too small to reach a double.
  const Value &total() const { return sum; }

private:
  Value sum;
};

/// The powers of two that have been taken out of a running product to keep it
/// in range.
class ProductScale {
public:
  /// `before * factor`, less any more that must be taken out.
  Value multiply(const Value &before, const Value &factor);
  /// Puts them all back.
  Value restore(const Value &product) const;

private:
  /// An integer, or a container of them; None while there are none.
  Value twos;
};

} // namespace toolc::calc
