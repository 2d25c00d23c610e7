// The passes that all the languages share.

#pragma once

#include "mlir/Pass/Pass.h"

namespace toolc {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "passes/Passes.h.inc"

} // namespace toolc
