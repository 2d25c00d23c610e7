// The families whose every row is newer than the first release.

#pragma once

#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

Rows calculusRows();

} // namespace toolc::calc
