#pragma once

#include "frontend/Diagnostics.h"

namespace toolc::diag {
#include "workbench/Diagnostics.def"
} // namespace toolc::diag
