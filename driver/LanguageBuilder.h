#pragma once

#include "driver/Build.h"
#include "driver/CHeader.h"

namespace toolc {

/// A build under way, which each language adds its part to.
struct BuildState {
  /// Reports that the build cannot be made as it was asked for.
  bool refuse(std::string message) const {
    compilation.diagnostics.report(diag::usage, std::move(message));
    return false;
  }
  /// Makes the link include one of our C++ runtime archives.
  bool linkRuntime(std::string_view name);

  Compilation &compilation;
  const BuildOptions &options;
  LinkJob link;
  /// The functions that stay public.
  std::vector<std::string> exports;
  CHeader header;
  std::vector<BuiltFile> companions;
};

/// What one language's units need from a build. It is made at `Stage::Dialect`.
/// A method that returns false has reported why.
class LanguageBuilder {
public:
  virtual ~LanguageBuilder() = default;

  /// Whether its units could be the program of an executable.
  virtual bool hasProgram() const = 0;

  /// At `Stage::Dialect`. `isProgram` is set for the one builder whose units an
  /// executable runs.
  virtual bool prepare(BuildState &build, bool isProgram) = 0;
  /// At `Stage::Shared`, once only the exports are public.
  virtual bool finish(BuildState &build) { return true; }
};

} // namespace toolc
