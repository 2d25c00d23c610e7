#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

namespace toolc::plan {

/// Gives each string parameter of `plan` the keys of the columns in which it
/// may be looked up, in the order of the lookups and then of the rows, without
/// repeats. The calls of `plan` must be inlined.
void addChoices(DefOp plan, const mlir::SymbolTable &symbols,
                std::vector<Parameter> &parameters);

} // namespace toolc::plan
