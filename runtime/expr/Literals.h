// Constants as text that keeps every bit, for IR and for built programs.
//
//   42   7/3   1.5   nan   true   none   text(5 hello)   builtin(sqrt)
//   percent(1/2)   quantity(5 meter/second)   range(START STEP COUNT SCALE)
//   vector(1 2 3)   matrix(COLUMNS 1 2 3 4)

#pragma once

#include "runtime/expr/Value.h"

#include <optional>

namespace toolc::calc {

/// Of functions, only built-ins can be encoded.
std::string encode(const Value &value);

std::optional<Value> decode(std::string_view text);

} // namespace toolc::calc
