#include "api/library/Report.h"

#include "languages/common/DiagnosticPrinter.h"
#include "runtime/support/Process.h"

struct toolc_report {
  std::vector<toolc_diagnostic> diagnostics;
  std::deque<std::string> texts;
};

namespace toolc::library {

void publish(Diagnostics &diagnostics, toolc_report **report) {
  if (!report)
    return;
  std::vector<Diagnostic> all = diagnostics.take();
  *report = all.empty() ? nullptr : new toolc_report;
  auto keep = [&](std::string_view text) {
    return (*report)->texts.emplace_back(text).c_str();
  };
  for (const Diagnostic &each : all) {
    LineColumn begin{0, 0}, end{0, 0};
    if (each.span)
      begin = each.span->begin, end = each.span->end;
    (*report)->diagnostics.push_back(
        {keep(each.kind.name), keep(each.message),
         keep(formatDiagnostic(each, /*color=*/false)),
         static_cast<int>(begin.line), static_cast<int>(begin.column),
         static_cast<int>(end.line), static_cast<int>(end.column),
         each.kind.severity == Severity::Warning});
  }
}

bool refuse(Diagnostics &diagnostics, std::string message) {
  diagnostics.report(diag::usage, std::move(message));
  return false;
}

} // namespace toolc::library

const char *toolc_version() {
  static const std::string text(toolc::version());
  return text.c_str();
}

const toolc_diagnostic *toolc_report_at(const toolc_report *report,
                                        size_t index) {
  return report && index < report->diagnostics.size()
             ? &report->diagnostics[index]
             : nullptr;
}

void toolc_report_free(toolc_report *report) { delete report; }
