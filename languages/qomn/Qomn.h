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
  /// In the REPL, finds the entry or loaded file that defines a plan or a table
  /// for the source `user`, or gives null.
  std::function<const SourceFile *(std::string_view name,
                                   const SourceFile &user)>
      findDefinition;
};

const Language &language();

} // namespace toolc::qomn
