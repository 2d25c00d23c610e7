#include "frontend/Diagnostics.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <iterator>

namespace toolc {

/// Moves `offset` back to the start of its code point.
static uint32_t alignToCodePoint(std::string_view text, uint32_t offset) {
  while (offset > 0 && offset < text.size() && (text[offset] & 0xC0) == 0x80)
    --offset;
  return offset;
}

Span::Span(const SourceFile &source, SourceRange range)
    : file(source.name()), begin(source.locate(range.begin)),
      end(source.locate(range.end)) {
  constexpr uint32_t margin = 100;
  std::string_view text = source.text();
  SourceRange line = source.lineAt(range.begin);
  uint32_t start = std::min(range.begin, line.end);
  uint32_t first =
      alignToCodePoint(text, start - std::min(margin, start - line.begin));
  uint32_t stop = alignToCodePoint(
      text, std::clamp(range.end, start, std::min(line.end, start + margin)));
  uint32_t last = alignToCodePoint(text, std::min(line.end, stop + margin));
  before = concat(first > line.begin ? "…" : "", source.text({first, start}));
  marked = source.text({start, stop});
  after = concat(source.text({stop, last}), last < line.end ? "…" : "");
}

Diagnostic &Diagnostic::note(std::string text) {
  notes.push_back({std::move(text), std::nullopt});
  return *this;
}

Diagnostic &Diagnostic::note(const SourceFile &source, SourceRange range,
                             std::string text) {
  notes.push_back({std::move(text), Span(source, range)});
  return *this;
}

Diagnostic &Diagnostic::fix(std::string text) {
  suggestedFix = std::move(text);
  return *this;
}

bool Diagnostics::admit(DiagnosticKind kind) {
  if (kind.severity == Severity::Warning)
    return ++warnings <= limit;
  if (errors++ == limit)
    reported.push_back({diag::tooManyErrors, "stopped after 1,000 errors"});
  return !isFull();
}

Diagnostic &Diagnostics::report(DiagnosticKind kind, std::string message) {
  if (!admit(kind))
    return dropped = {};
  return reported.emplace_back(kind, std::move(message));
}

Diagnostic &Diagnostics::report(DiagnosticKind kind, const SourceFile &source,
                                SourceRange range, std::string message) {
  if (isMuted(source, range) || !admit(kind))
    return dropped = {};
  return reported.emplace_back(kind, std::move(message), Span(source, range));
}

bool Diagnostics::has(Severity severity) const {
  return std::ranges::any_of(reported, [&](const Diagnostic &diagnostic) {
    return diagnostic.kind.severity == severity;
  });
}

std::vector<Diagnostic> Diagnostics::take() {
  std::vector<Diagnostic> all(std::make_move_iterator(reported.begin()),
                              std::make_move_iterator(reported.end()));
  *this = {};
  for (auto first = all.begin(); first != all.end();) {
    auto last = std::find_if(first + 1, all.end(), [&](const Diagnostic &next) {
      return !first->span || !next.span || next.span->file != first->span->file;
    });
    std::stable_sort(first, last, [](const auto &a, const auto &b) {
      return a.span->begin < b.span->begin;
    });
    first = last;
  }
  return all;
}

void Diagnostics::mute(const SourceFile &source, SourceRange range) {
  muted.emplace_back(&source, range);
}

static bool holdsWord(std::string_view text, std::string_view word) {
  auto isLetter = [&](size_t i) {
    return i < text.size() && (llvm::isAlnum(text[i]) || text[i] == '_');
  };
  for (size_t i = text.find(word); !word.empty() && i != std::string_view::npos;
       i = text.find(word, i + 1))
    if (isLetter(i) && !isLetter(i - 1) && !isLetter(i + word.size()))
      return true;
  return false;
}

bool Diagnostics::isMuted(const SourceFile &source, SourceRange range) const {
  return std::ranges::any_of(muted, [&](const auto &entry) {
    auto [file, quiet] = entry;
    return file == &source &&
           ((range.begin <= quiet.end && quiet.begin <= range.end) ||
            holdsWord(source.text(quiet), source.text(range)));
  });
}

} // namespace toolc
