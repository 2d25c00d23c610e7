#pragma once

#include "frontend/Layout.h"

namespace toolc::omm {

extern const LayoutRules layoutRules;

} // namespace toolc::omm
