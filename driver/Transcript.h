#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/support/JsonWriter.h"
#include "runtime/support/Process.h"

namespace toolc {

/// Takes what a person should see of a job or a session, in order. Whoever
/// starts the work supplies it, so that no library prints for itself.
class Transcript {
public:
  virtual ~Transcript() = default;

  /// Takes a result.
  virtual void write(std::string_view text) = 0;
  /// Takes a failure that is no diagnostic, such as a trap.
  virtual void writeError(std::string_view text) = 0;
  virtual void print(const Diagnostic &diagnostic) = 0;
  /// How many columns there are for results, if they go to a terminal.
  virtual std::optional<size_t> outputWidth() const = 0;
  bool isOutputTerminal() const { return outputWidth().has_value(); }
  virtual bool isErrorTerminal() const = 0;
  /// Warns, once, of each of `flags` that was given. `reason` follows "since".
  virtual void ignore(std::initializer_list<std::string_view> flags,
                      std::string_view reason) = 0;

  /// Writes a document that `body` fills in, and a line break.
  template <typename Body>
  void writeJson(const Body &body,
                 JsonWriter::Style style = JsonWriter::Style::Indented) {
    std::string text;
    JsonWriter json(text, style);
    body(json);
    write(text + '\n');
  }

  /// Prints what has been reported, and returns the status that it calls for.
  ExitStatus printDiagnostics();
  ExitStatus failUsage(std::string message);
  /// Prints a warning that bears on no source, and on no exit status.
  void warn(DiagnosticKind kind, std::string message) {
    print({kind, std::move(message)});
  }

  Diagnostics diagnostics;
};

ExitStatus statusFor(const Diagnostics &diagnostics);

} // namespace toolc
