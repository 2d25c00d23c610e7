// The functions of Runtime.h as LLVM bitcode, for built programs.

#pragma once

#include <string_view>

namespace toolc::omm {

struct RuntimeBitcode {
  /// `print_i64` and `print_f64`, which a program may replace.
  std::string_view printing;
  std::string_view traps;
};

RuntimeBitcode runtimeBitcode(bool isAArch64);

} // namespace toolc::omm
