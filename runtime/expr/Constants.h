// The constants that mathexpr predefines.

#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

struct Constant {
  std::string_view name;
  /// A double or a boolean.
  RawValue value;
  std::string_view help;
};

std::span<const Constant> constants();
/// Null if there is none.
const Constant *findConstant(std::string_view name);

} // namespace toolc::calc
