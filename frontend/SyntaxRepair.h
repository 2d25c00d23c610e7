#pragma once

#include "frontend/RepairedText.h"
#include "frontend/SyntaxRules.h"

namespace toolc {

/// Reports the syntax errors of `source`, and returns the tree of `text` once
/// it has been edited to have none, or null if no edits are found that do.
///
/// At each error it tries small edits (insert, delete or replace one token) and
/// keeps the one after which parsing gets furthest. That edit is the message.
TreeHandle repairSyntax(const SourceFile &source, const SyntaxRules &rules,
                        RepairedText &text, Diagnostics &diagnostics);

} // namespace toolc
