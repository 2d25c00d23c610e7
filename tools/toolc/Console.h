#pragma once

#include "driver/Transcript.h"

#include <cstdio>
#include <set>

namespace toolc {

/// Where a command's results and diagnostics go.
class Console final : public Transcript {
public:
  Console(FILE *out, FILE *err) : out(out), err(err) {}

  void write(std::string_view text) override;
  /// Writes to the error stream, after any results so far.
  void writeError(std::string_view text) override;
  /// The same, for text whose control characters are all our own.
  void writeStyled(std::string_view text);
  void print(const Diagnostic &diagnostic) override;
  void flush() { std::fflush(out); }

  std::optional<size_t> outputWidth() const override;
  bool isErrorTerminal() const override;

  void ignore(std::initializer_list<std::string_view> flags,
              std::string_view reason) override;
  /// `what` is "thread" or "process".
  ExitStatus failForLackOf(std::string_view what);

  /// By the last of their names, such as `--output`.
  std::set<std::string, std::less<>> givenFlags;

private:
  FILE *out, *err;
};

} // namespace toolc
