// The QOMN front end.

#pragma once

#include "driver/Language.h"
#include "languages/qomn/Ast.h"

namespace toolc::qomn {

struct Options {
  /// Accept the forms that published plans use beyond v2.2.
  bool compat = false;
  /// Whether a source may name other files, after `use` and `from`.
  bool readsFiles = true;
  /// If set, those files must be within this folder, which is canonical. A
  /// source that came from no file names them relative to it.
  std::string folder;
};

const Language &language();

} // namespace toolc::qomn
