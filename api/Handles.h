// The C API's handles are the driver's own objects, under opaque types.

#pragma once

#include "api/include/toolc/toolc.h"
#include "driver/Program.h"

#include "llvm/Support/CBindingWrapping.h"

namespace toolc::library {

DEFINE_SIMPLE_CONVERSION_FUNCTIONS(HostValue, toolc_value *)
DEFINE_SIMPLE_CONVERSION_FUNCTIONS(Program, toolc_program *)

inline const HostValue *unwrap(const toolc_value *value) {
  return reinterpret_cast<const HostValue *>(value);
}
inline const Program *unwrap(const toolc_program *program) {
  return reinterpret_cast<const Program *>(program);
}

} // namespace toolc::library
