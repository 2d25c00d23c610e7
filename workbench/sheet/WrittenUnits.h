// The units that a plan's source gives.

#pragma once

#include "dialects/plan/IR/Outline.h"
#include "workbench/sheet/UnitChooser.h"

namespace toolc::workbench {

/// A chooser that knows every unit which the plan writes.
UnitChooser unitsWrittenIn(const plan::Description &plan,
                           const plan::Outline &outline);

/// For each variable, its unit on a sheet, unless its size is to decide that.
std::vector<std::optional<llvm::StringRef>>
settledUnitsOf(const plan::Description &plan, const plan::Outline &outline);

} // namespace toolc::workbench
