#pragma once

#include "frontend/SymbolIndex.h"
#include "languages/qomn/Checker.h"

namespace toolc::qomn {

SymbolIndex indexSymbols(const File &file);

} // namespace toolc::qomn
