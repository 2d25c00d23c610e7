#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/support/JsonWriter.h"
#include "runtime/support/Process.h"

#include <cstdio>
#include <set>

namespace toolc {

/// Where a command's results and diagnostics go.
class Console {
public:
  Console(FILE *out, FILE *err) : out(out), err(err) {}

  void write(std::string_view text);
  /// Writes to the error stream, after any results so far.
  void writeError(std::string_view text);
  /// The same, for text whose control characters are all our own.
  void writeStyled(std::string_view text);
  void flush() { std::fflush(out); }

  /// Writes a document that `body` fills in, and a line break.
  template <typename Body>
  void writeJson(const Body &body,
                 JsonWriter::Layout layout = JsonWriter::Layout::Indented) {
    std::string text;
    JsonWriter json(text, layout);
    body(json);
    write(text + '\n');
  }

  bool isOutputTerminal() const;
  bool isErrorTerminal() const;

  void print(const Diagnostic &diagnostic);
  /// Prints what has been reported, and returns the status that it calls for.
  ExitStatus printDiagnostics();
  ExitStatus failUsage(std::string message);
  /// `what` is "thread" or "process".
  ExitStatus failForLackOf(std::string_view what);

  /// Prints a warning that bears on no source, and on no exit status.
  void warn(DiagnosticKind kind, std::string message) {
    print({kind, std::move(message)});
  }
  /// Warns, once, of each of `flags` that was given. `reason` follows "since".
  void ignore(std::initializer_list<std::string_view> flags,
              std::string_view reason);

  Diagnostics diagnostics;
  /// By the last of their names, such as `--output`.
  std::set<std::string, std::less<>> givenFlags;

private:
  FILE *out, *err;
};

ExitStatus statusFor(const Diagnostics &diagnostics);

} // namespace toolc
