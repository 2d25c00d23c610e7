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

} // namespace toolc::qomn
