// What the commands that run omm share.

#pragma once

#include "api/omm/Functions.h"
#include "tools/toolc/SourceFlags.h"

#include <variant>

namespace toolc {

/// A compiled function, and the arguments that the command line has for it.
struct OmmCall {
  /// `words` are further files, and the arguments. With no `entry`, calls
  /// `main`. On failure, prints why.
  static std::variant<OmmCall, ExitStatus>
  prepare(Compilation &compilation, SourceFlags &source,
          const std::optional<std::string> &entry, Operands words,
          Console &console);

  /// Makes the call. On a trap, prints it and returns false.
  bool run(Console &console);

  std::unique_ptr<LoadedFunctions> loaded;
  std::string fileName;
  OmmType resultType;
  std::vector<uint64_t> arguments, results;
};

/// Reads a literal of `type`, which is `i64` or `f64`.
std::optional<uint64_t> parseOmmWord(std::string_view text,
                                     const OmmType &type);

} // namespace toolc
