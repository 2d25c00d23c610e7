#include "frontend/DiagnosticPrinter.h"

#include <algorithm>

namespace toolc {

namespace {
class TextPrinter {
public:
  explicit TextPrinter(bool color) : color(color) {}

  static constexpr std::string_view bold = "1", red = "1;31", green = "1;32",
                                    blue = "1;34", magenta = "1;35",
                                    cyan = "1;36";

  void print(const std::optional<Span> &span, std::string_view label,
             std::string_view style, std::string_view message) {
    if (span)
      paint(bold, concat(withoutControls(span->file), ':',
                         std::to_string(span->begin.line), ':',
                         std::to_string(span->begin.column), ": "));
    else
      text += text.empty() ? "toolc: " : "  ";
    paint(style, concat(label, ": "));
    text += concat(withoutControls(message), '\n');
    if (span)
      printExcerpt(*span, style);
  }

  std::string text;

private:
  void paint(std::string_view style, std::string_view piece) {
    text += color ? concat("\x1b[", style, 'm', piece, "\x1b[0m") : piece;
  }

  void printExcerpt(const Span &span, std::string_view style) {
    std::string before = withoutControls(span.before);
    std::string marked = withoutControls(span.marked);
    if (before.empty() && marked.empty() && span.after.empty())
      return;
    std::string number = std::to_string(span.begin.line);
    std::string gutter(std::max<size_t>(number.size() + 1, 5), ' ');
    text += concat(gutter.substr(number.size()), number, " | ", before, marked,
                   withoutControls(span.after), '\n', gutter, " | ",
                   std::string(displayWidth(before), ' '));
    size_t width = std::max<size_t>(displayWidth(marked), 1);
    paint(style, concat('^', std::string(width - 1, '~')));
    text += '\n';
  }

  bool color;
};
} // namespace

/// The word for a diagnostic's severity, and its colour.
static std::pair<std::string_view, std::string_view>
labelOf(const Diagnostic &diagnostic) {
  if (diagnostic.kind.severity == Severity::Remark)
    return {"remark", TextPrinter::blue};
  if (diagnostic.kind.severity == Severity::Warning)
    return {"warning", TextPrinter::magenta};
  return {"error", TextPrinter::red};
}

std::string formatDiagnostic(const Diagnostic &diagnostic, bool color) {
  TextPrinter printer(color);
  auto [label, style] = labelOf(diagnostic);
  printer.print(diagnostic.span, label, style,
                concat(diagnostic.message, " [", diagnostic.kind.name, ']'));
  for (const Diagnostic::Note &note : diagnostic.notes)
    printer.print(note.span, "note", TextPrinter::cyan, note.message);
  if (!diagnostic.suggestedFix.empty())
    printer.print(std::nullopt, "fix", TextPrinter::green,
                  diagnostic.suggestedFix);
  return printer.text;
}

static void writeSpan(JsonWriter &json, const std::optional<Span> &span) {
  if (!span)
    return;
  json.key("file").string(span->file);
  json.key("line").integer(span->begin.line);
  json.key("column").integer(span->begin.column);
  json.key("end_line").integer(span->end.line);
  json.key("end_column").integer(span->end.column);
}

void writeDiagnostic(JsonWriter &json, const Diagnostic &diagnostic) {
  json.object([&] {
    json.key("severity").string(labelOf(diagnostic).first);
    json.key("name").string(diagnostic.kind.name);
    json.key("message").string(diagnostic.message);
    writeSpan(json, diagnostic.span);
    json.key("notes").array([&] {
      for (const Diagnostic::Note &note : diagnostic.notes)
        json.object([&] {
          json.key("message").string(note.message);
          writeSpan(json, note.span);
        });
    });
    if (!diagnostic.suggestedFix.empty())
      json.key("fix").string(diagnostic.suggestedFix);
  });
}

} // namespace toolc
