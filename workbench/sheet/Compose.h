#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/plan/JsonInput.h"
#include "workbench/sheet/Sheet.h"

namespace toolc::workbench {

/// Whether a sheet could take `word`, an argument, for a range or a list. If it
/// could, the plan must be loaded for a `SweptSheet`.
bool maySweep(std::string_view word);

/// Works `plan` out for `arguments`, of which one may be a range or a list. The
/// sheet refers to `plan` and `outline`, which `LoadedPlans` gives for sheets.
///
/// A plan that fails still has its sheet, so a `Failure` here is an argument
/// that is missing or wrong. `diagnostics` gets only warnings.
std::variant<Sheet, plan::Failure, plan::Malformed>
composeSheet(const plan::Plan &plan, const plan::Outline &outline,
             plan::Arguments arguments, Diagnostics &diagnostics);

/// The same for inputs that are bound already. For each parameter there is a
/// value of its type, and whether that is its default because none was given.
Sheet composeSheet(const plan::Plan &plan, const plan::Outline &outline,
                   std::span<const plan::Scalar> inputs,
                   std::vector<bool> isDefault);

} // namespace toolc::workbench
