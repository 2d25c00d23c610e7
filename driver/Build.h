// Ahead-of-time builds.

#pragma once

#include "backend/Linker.h"
#include "driver/Compilation.h"

namespace toolc {

/// A call of an omm function, for an executable to make in place of `main`.
struct BuiltCall {
  std::string symbol;
  std::vector<uint64_t> arguments;
  /// Where the program writes the words of the result, as `toolc_omm_answer`
  /// does.
  size_t resultWords;
  int descriptor;
};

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
  /// Set for an executable that `toolc run` starts at once.
  std::optional<BuiltCall> call;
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
