// The QOMN front end.

#pragma once

#include "driver/Language.h"
#include "languages/qomn/Ast.h"

namespace toolc::qomn {

struct Options {
  /// Accept the forms that published plans use beyond v2.2.
  bool compat = false;
};

const Language &language();

/// The plans of a unit that `language()` has checked.
const std::vector<Plan> &plansOf(const CheckedUnit &unit);

/// The inverse, for plans made from those of `source`.
std::unique_ptr<CheckedUnit> unitOf(const SourceFile &source,
                                    std::vector<Plan> plans);

} // namespace toolc::qomn
