#pragma once

#include "driver/Compilation.h"

namespace toolc::repl {

/// The plans and the omm that have been loaded or typed. A name that is defined
/// again replaces its earlier definition.
class Definitions {
public:
  struct Item {
    /// A node's kind, and the name that it defines.
    std::string kind, name;
    SourceRange range;
  };
  struct File {
    SourceFile source;
    const Language *language;
    std::vector<Item> items;
  };

  /// Returns false, having reported why, if `source` does not parse.
  bool add(const SourceFile &source, const Language &language,
           Diagnostics &diagnostics);

  /// With `ommEntry`, all the omm is one unit that starts with it, so that
  /// each part sees the others.
  void addTo(Compilation &compilation,
             const std::optional<std::string> &ommEntry) const;

  std::vector<File> files;
};

} // namespace toolc::repl
