#pragma once

#include "dialects/common/IR/Common.h"

namespace toolc {

/// The remark that `eliminate-checks` makes when it removes `check`.
std::string describeRemoval(common::CheckOp check);

} // namespace toolc
