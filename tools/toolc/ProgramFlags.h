// What `run`, `bench` and `eval` share: from a command line to a job, in
// whichever language the program is.

#pragma once

#include "tools/toolc/SourceFlags.h"

namespace toolc {

struct ProgramFlags {
  /// The flags of `run`, and with `isMeasured` those of `bench`.
  void declare(Flags &flags);

  /// Loads the file that the first of `operands` names, and compiles it for a
  /// run with the rest.
  PreparedJob open(Compilation &compilation, Operands operands,
                   Console &console);
  /// The same, for a program that is already the first unit of `compilation`.
  PreparedJob prepare(Compilation &compilation, Operands words,
                      Console &console);

  RunRequest request() const;

  bool isMeasured = false;
  SourceFlags source;
  bool json = false, text = false;
};

} // namespace toolc
