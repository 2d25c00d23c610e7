#pragma once

#include "mlir/Pass/Pass.h"

namespace toolc::expr {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "dialects/expr/Passes.h.inc"

} // namespace toolc::expr
