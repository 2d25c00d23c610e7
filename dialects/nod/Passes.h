#pragma once

#include "dialects/nod/IR/Nod.h"

#include "mlir/Pass/Pass.h"

namespace toolc::nod {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "dialects/nod/Passes.h.inc"

} // namespace toolc::nod
