#include "frontend/SyntaxRules.h"

#include "frontend/Diagnostics.h"

namespace toolc {

void reportDeepNesting(const SourceFile &source, SourceRange range,
                       Diagnostics &diagnostics) {
  diagnostics.report(diag::nestingTooDeep, source, range,
                     "this nests deeper than the limit of 1,000 levels");
}

} // namespace toolc
