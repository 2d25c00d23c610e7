#pragma once

#include "frontend/SourceFile.h"
#include "runtime/support/Text.h"

#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace toolc {

enum class Severity : uint8_t {
  /// Tells what the optimiser did, on request.
  Remark,
  Warning,
  /// The source is rejected.
  Error,
  /// The command line is wrong, or a file cannot be read or written.
  Usage,
  /// The job is sound, but the system cannot hold it.
  Shortage,
};

/// A registered kind of diagnostic. Each folder lists its kinds in a
/// `Diagnostics.def`, which it includes inside a namespace `diag`.
struct DiagnosticKind {
  /// Scripts may rely on this, so it never changes.
  std::string_view name;
  Severity severity;
};

#define TOOLC_DIAGNOSTIC(identifier, name, severity, summary)                  \
  inline constexpr ::toolc::DiagnosticKind identifier{                         \
      name, ::toolc::Severity::severity};

namespace diag {
#include "frontend/Diagnostics.def"
} // namespace diag

/// A place in a source, with enough of its line to show after the source is
/// gone.
struct Span {
  Span(const SourceFile &source, SourceRange range);
  /// A place in a file that is not at hand, so nothing of it is shown.
  Span(std::string file, LineColumn begin, LineColumn end)
      : file(std::move(file)), begin(begin), end(end) {}

  std::string file;
  LineColumn begin, end;
  /// The first line of the place, in three pieces; a long line is cut short.
  std::string before, marked, after;
};

struct Diagnostic {
  struct Note {
    std::string message;
    std::optional<Span> span;
  };

  Diagnostic &note(std::string text);
  Diagnostic &note(const SourceFile &source, SourceRange range,
                   std::string text);
  /// Says what to write instead.
  Diagnostic &fix(std::string text);

  DiagnosticKind kind;
  /// In the user's own terms: lowercase, with no final period.
  std::string message;
  std::optional<Span> span;
  std::vector<Note> notes;
  std::string suggestedFix;
};

/// Collects diagnostics as data. Printing them is the caller's business.
class Diagnostics {
public:
  /// The result may be given notes and a fix until the next report.
  Diagnostic &report(DiagnosticKind kind, std::string message);
  Diagnostic &report(DiagnosticKind kind, const SourceFile &source,
                     SourceRange range, std::string message);

  bool hasErrors() const { return errors > 0; }
  size_t errorCount() const { return errors; }
  bool has(Severity severity) const;

  /// Whether further errors are dropped, so that costly advice is wasted.
  bool isFull() const { return errors > limit; }

  /// Removes and returns what was reported, in source order within each file.
  std::vector<Diagnostic> take();

  /// Drops later reports that touch `range`, or that mark just a word in it.
  /// They would only echo the syntax error that was repaired there.
  void mute(const SourceFile &source, SourceRange range);
  /// Ends the effect of every `mute`.
  void unmute() { muted.clear(); }

private:
  static constexpr size_t limit = 1000;

  /// Counts a report, and says whether there is room to keep it.
  bool admit(DiagnosticKind kind);
  bool isMuted(const SourceFile &source, SourceRange range) const;

  std::deque<Diagnostic> reported;
  Diagnostic dropped;
  std::vector<std::pair<const SourceFile *, SourceRange>> muted;
  size_t errors = 0, warnings = 0;
};

} // namespace toolc
