#pragma once

#include "driver/Language.h"
#include "languages/qomn/Ast.h"

namespace toolc::qomn {

/// Reports every mistake in `tree`. The plans mean nothing if there was one.
std::vector<Plan> checkFile(const SyntaxTree &tree,
                            const LanguageOptions &options,
                            Diagnostics &diagnostics);

} // namespace toolc::qomn
