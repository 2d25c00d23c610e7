// What the commands that run mathexpr share.

#pragma once

#include "languages/mathexpr/host/Program.h"
#include "tools/toolc/SourceFlags.h"

namespace toolc {

class MathexprRun {
public:
  /// The first unit of `compilation` is the program.
  MathexprRun(Compilation &compilation, SourceFlags &flags, bool asJson,
              Console &console)
      : compilation(compilation), flags(flags), asJson(asJson),
        console(console) {}

  /// Each of these prints why it fails.
  ExitStatus compile();
  ExitStatus run(bool printsResult);

  /// Prints what has been reported. With `--json`, also the first error as a
  /// result.
  ExitStatus reject();

private:
  Compilation &compilation;
  SourceFlags &flags;
  bool asJson;
  Console &console;
  std::unique_ptr<LoadedProgram> program;
};

} // namespace toolc
