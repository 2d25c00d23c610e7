#pragma once

#include "dialects/common/DialectPipeline.h"

namespace toolc::nod {
extern const DialectPipeline pipeline;
} // namespace toolc::nod
