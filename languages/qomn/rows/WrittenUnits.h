// Units as people type them in tables: `KN`, `in.`, `"`, `(-)`.

#pragma once

#include "runtime/plan/InputUnits.h"
#include "runtime/units/Words.h"

namespace toolc::qomn {

using units::isUnit;

/// Whether `text` is a unit, perhaps with some other case of its letters.
bool looksLikeUnit(std::string_view text);

/// Whether `text` says that there is no unit, as `-` does.
bool meansNoUnit(std::string_view text);

/// Strips the brackets from `(mm)` or `[mm]`, and the word from `in mm`.
std::string_view stripUnitBrackets(std::string_view text);

/// As `plan::findInputUnit`, for a parameter that declares a unit. If `text`
/// does not suit it as written, the case of its letters may be corrected, but
/// only where that is no guess: `MPA` is the parameter's own unit if that is
/// `MPa` or `mPa`, and is refused for any other pressure. Text that is no
/// unit is refused with no reason, since `explainNoUnit` is slow.
std::variant<plan::InputUnit, plan::UnitRefusal>
findWrittenUnit(const plan::Parameter &parameter, std::string_view text);

/// Says why `text` is no unit, and what was most likely meant.
std::string explainNoUnit(const plan::Parameter &parameter,
                          std::string_view text);

} // namespace toolc::qomn
