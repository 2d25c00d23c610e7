#pragma once

#include "languages/mathexpr/Ast.h"

namespace toolc::mathexpr {

/// A read of a global that its function assigned before it called itself, and
/// that the inner call may have assigned again.
struct OverwrittenRead {
  size_t function, global;
  SourceRange range;
};

/// The first such read of each global in each function.
std::vector<OverwrittenRead> findOverwrittenReads(const Program &program);

} // namespace toolc::mathexpr
