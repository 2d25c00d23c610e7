// How toolc, and the programs that it builds, end.

#pragma once

#include <cstdint>
#include <cstdio>
#include <string_view>

namespace toolc {

enum class ExitStatus : uint8_t {
  Success,
  /// The source was rejected.
  Rejected,
  /// The command line is wrong, or a file cannot be read or written.
  Usage,
  /// The program ran and failed.
  Failed,
};

/// Such as `1.2.3`. A NUL follows it.
std::string_view version();

/// Writes text that may be a user's. A terminal is shown its control
/// characters, and anything else gets them as they are.
void writeText(FILE *stream, std::string_view text);

/// Writes the last of the standard output, and returns what `main` should:
/// `status`, unless some output was lost, which it then reports.
int finishWith(std::string_view program, std::string_view output,
               ExitStatus status);

} // namespace toolc
