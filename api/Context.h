#pragma once

#include "api/include/toolc/toolc.h"
#include "driver/Compilation.h"
#include "languages/Linked.h"

struct toolc_context {
  toolc_context();

  toolc::CompileOptions options{.languages = toolc::linkedLanguages()};
  /// What a program may call, if its language calls others.
  std::vector<std::pair<toolc::SourceFile, const toolc::Language *>> sources;
};

namespace toolc::library {

/// Adds a host's source to `compilation`. Returns null on failure.
Unit *addSource(Compilation &compilation, const char *language,
                const char *source);

/// A null pointer is no text.
inline std::string textOf(const char *text) { return text ? text : ""; }

} // namespace toolc::library
