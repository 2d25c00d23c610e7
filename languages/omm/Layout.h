#pragma once

#include "languages/common/Layout.h"

namespace toolc::omm {

extern const LayoutRules layoutRules;

} // namespace toolc::omm
