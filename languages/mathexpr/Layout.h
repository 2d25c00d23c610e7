#pragma once

#include "frontend/Layout.h"

namespace toolc::mathexpr {

extern const LayoutRules layoutRules;

} // namespace toolc::mathexpr
