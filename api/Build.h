// Ahead-of-time builds.

#pragma once

#include "api/Compilation.h"
#include "backend/Linker.h"

namespace toolc {

struct BuildOptions {
  Artifact artifact;
  /// The artifact's file name, by which an ES module finds its WebAssembly.
  std::string fileName;
  LinkInputs inputs;
  /// No CPU was named, so batch functions pick their code at run time.
  bool dispatchOnCpu = false;
  bool debugInfo = false;
  /// For mathexpr: the greatest depth of calls, and the places to show.
  int64_t maxDepth = 0;
  std::optional<int64_t> decimals;
};

struct BuiltFile {
  /// Replaces the artifact's extension. Empty for the artifact itself.
  std::string extension;
  std::string bytes;
};

/// Returns the artifact and what goes beside it, or nothing on failure.
std::vector<BuiltFile> build(Compilation &compilation,
                             const BuildOptions &options);

} // namespace toolc
