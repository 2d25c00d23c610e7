// What the commands that run omm share.

#pragma once

#include "backend/MemoryFile.h"
#include "languages/omm/host/Functions.h"
#include "tools/toolc/SourceFlags.h"

#include <variant>

namespace toolc {

/// A compiled function, and the arguments that the command line has for it.
struct OmmCall {
  /// Objects and archives get all that `toolc build` gives them, such as
  /// thread-locals, only in a process of their own.
  enum class Place : bool { ThisProcess, Anywhere };

  /// `words` are further files, and the arguments. With no `entry`, calls
  /// `main`. On failure, prints why.
  static std::variant<OmmCall, ExitStatus>
  prepare(Compilation &compilation, SourceFlags &source,
          const std::optional<std::string> &entry, Operands words,
          Console &console, Place place = Place::ThisProcess);

  /// Makes the call. If that does not return, as on a trap, which it prints,
  /// gives the status to exit with.
  std::optional<ExitStatus> run(Console &console);

  std::unique_ptr<LoadedFunctions> loaded;
  std::string fileName;
  OmmType resultType;
  std::vector<uint64_t> arguments, results;
  /// In place of `loaded`: an executable, and the file that it answers in.
  std::string executable;
  std::optional<MemoryFile> answer;

private:
  bool build(Compilation &compilation, const LinkInputs &inputs,
             const OmmSignature &function);
  std::optional<ExitStatus> runApart(Console &console);
};

/// Reads a literal of `type`, which is `i64` or `f64`.
std::optional<uint64_t> parseOmmWord(std::string_view text,
                                     const OmmType &type);

} // namespace toolc
