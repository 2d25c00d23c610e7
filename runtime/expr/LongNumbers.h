// Short forms of exact numbers, however far beyond a double they are.

#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

struct Approximation {
  std::string text;
  /// Whether no digit was lost.
  bool isExact;
};

/// A number that is not 0, to at most `digits` significant ones, with halves
/// going away from zero. It has an exponent if it is below 0.0001, or would
/// otherwise have more than `plainDigits` before its point.
Approximation approximate(const Value &exact, int64_t digits,
                          int64_t plainDigits);

/// How many decimal digits an integer has.
int64_t digitCountOf(const Value &integer);

/// An integer's first `kept` digits, `…`, and its last `kept`. It must have
/// more than twice that many.
std::string abridge(const Value &integer, int64_t kept);

} // namespace toolc::calc
