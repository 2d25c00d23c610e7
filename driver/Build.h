// Ahead-of-time builds.

#pragma once

#include "backend/Linker.h"
#include "driver/Compilation.h"

namespace toolc {

struct BuildOptions {
  Artifact artifact;
  /// The artifact's file name, by which an ES module finds its WebAssembly.
  std::string fileName;
  LinkInputs inputs;
  /// No CPU was named, so batch functions pick their code at run time.
  bool dispatchOnCpu = false;
  bool debugInfo = false;
  /// Set for an executable that `toolc run` starts at once.
  bool runsHere = false;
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
