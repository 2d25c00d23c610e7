// How the built-in operators are spelt, and how tightly they bind. What each
// does is the row of Builtins.h that it names.

#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace toolc::calc {

/// Loosest first. `Power` groups to the right, and the others to the left.
enum class Precedence : uint8_t {
  Or,
  Xor,
  And,
  Equality,
  Ordering,
  Range,
  Additive,
  Conversion,
  Multiplicative,
  Prefix,
  Power,
  Postfix,
};

struct Operator {
  std::string_view spelling;
  Precedence precedence;
  /// Empty for `and` and `or`, which are control flow.
  std::string_view builtin;
};

std::span<const Operator> builtinOperators();

} // namespace toolc::calc
