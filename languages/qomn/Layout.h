#pragma once

#include "frontend/Layout.h"
#include "languages/qomn/Ast.h"

namespace toolc::qomn {

extern const LayoutRules layoutRules;

/// Fills in the `text` and `tokens` of the expression at `node`.
void spell(SyntaxNode node, Expression &expression);

} // namespace toolc::qomn
