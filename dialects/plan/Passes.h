#pragma once

#include "mlir/Pass/Pass.h"

namespace toolc::plan {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "dialects/plan/Passes.h.inc"

} // namespace toolc::plan
