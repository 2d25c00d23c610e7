#pragma once

#include "dialects/common/DialectPipeline.h"

namespace toolc::plan {
extern const DialectPipeline pipeline;
} // namespace toolc::plan
