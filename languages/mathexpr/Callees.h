#pragma once

#include "languages/mathexpr/Mathexpr.h"

namespace toolc::mathexpr {

/// Those of `callees` that mathexpr can call: the ones whose values are all
/// scalars. A value of no size, such as omm's `unit`, is left out.
std::vector<ForeignFunction>
foreignFunctions(std::span<const Signature> callees);

} // namespace toolc::mathexpr
