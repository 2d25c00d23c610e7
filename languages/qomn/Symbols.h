#pragma once

#include "frontend/SymbolIndex.h"
#include "languages/qomn/Ast.h"

namespace toolc::qomn {

/// A plan is a function. A variable has the unit that its output declares.
SymbolIndex indexSymbols(std::span<const Plan> plans, const SyntaxTree &tree);

} // namespace toolc::qomn
