// The syntax errors that QOMN knows by sight.

#pragma once

#include "frontend/Slip.h"

namespace toolc::qomn {

/// As `SyntaxRules::findSlip`.
std::optional<Slip> findSlip(std::string_view text, SourceRange previous,
                             SourceRange token);

} // namespace toolc::qomn
