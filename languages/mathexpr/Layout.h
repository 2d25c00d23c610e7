#pragma once

#include "languages/common/Layout.h"

namespace toolc::mathexpr {

extern const LayoutRules layoutRules;

} // namespace toolc::mathexpr
