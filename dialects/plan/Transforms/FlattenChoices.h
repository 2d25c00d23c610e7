#pragma once

#include "dialects/plan/IR/Plan.h"

namespace toolc::plan {

/// Does the work of `plan-flatten-choices` on one plan. The ops that can fail
/// keep their order.
void flattenChoices(DefOp plan);

} // namespace toolc::plan
