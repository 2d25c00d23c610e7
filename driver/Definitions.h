#pragma once

#include "driver/Compilation.h"

namespace toolc {

/// The definitions that have been loaded or typed in the REPL. A name that is
/// defined again replaces its earlier definition.
class Definitions {
public:
  struct File {
    SourceFile source;
    const Language *language;
    /// Those at the top level, in source order.
    std::vector<Symbol> symbols;
  };

  /// Returns whether `source` defines anything. Its syntax errors are reported,
  /// but its other mistakes can be judged only beside the other definitions.
  bool add(const SourceFile &source, const Language &language,
           Diagnostics &diagnostics);

  bool contains(std::string_view name) const;

  /// The latest first.
  std::vector<File> files;
};

} // namespace toolc
