// The constants that mathexpr predefines.

#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

struct Constant {
  Value value() const;

  std::string_view name;
  /// A number or a boolean, as `encode` writes it.
  std::string_view number;
  std::string_view help;
  /// Empty for a plain number.
  std::string_view unit;
  /// It is newer than the first release, so its name gives way to whatever else
  /// a program could mean by it.
  bool yields = false;
  /// It is written only with `#`, as `#c` is.
  bool needsMark = false;
};

std::span<const Constant> constants();
/// Null if there is none.
const Constant *findConstant(std::string_view name);

} // namespace toolc::calc
