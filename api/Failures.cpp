#include "api/Failures.h"

#include "frontend/DiagnosticPrinter.h"
#include "runtime/support/Process.h"

#include <memory>

struct toolc_report {
  std::vector<toolc_diagnostic> diagnostics;
  std::deque<std::string> texts;
};

/// Stands for the report of a lack of memory.
static char shortageMark;
static bool isShortage(const toolc_report *report) {
  return static_cast<const void *>(report) == &shortageMark;
}

namespace toolc::library {

void publishShortage(toolc_report **report) {
  if (report)
    *report = reinterpret_cast<toolc_report *>(&shortageMark);
}

void publish(Diagnostics &diagnostics, toolc_report **report) {
  if (!report)
    return;
  std::vector<Diagnostic> all = diagnostics.take();
  auto made = all.empty() ? nullptr : std::make_unique<toolc_report>();
  auto keep = [&](std::string_view text) {
    return made->texts.emplace_back(text).c_str();
  };
  for (const Diagnostic &each : all) {
    LineColumn begin{0, 0}, end{0, 0};
    if (each.span)
      begin = each.span->begin, end = each.span->end;
    made->diagnostics.push_back(
        {keep(each.kind.name), keep(each.message),
         keep(formatDiagnostic(each, /*color=*/false)),
         static_cast<int>(begin.line), static_cast<int>(begin.column),
         static_cast<int>(end.line), static_cast<int>(end.column),
         each.kind.severity == Severity::Warning});
  }
  *report = made.release();
}

bool refuse(Diagnostics &diagnostics, std::string message) {
  diagnostics.report(diag::usage, std::move(message));
  return false;
}

} // namespace toolc::library

const char *toolc_version() { return toolc::version().begin(); }

const toolc_diagnostic *toolc_report_at(const toolc_report *report,
                                        size_t index) {
  static constexpr toolc_diagnostic shortage = {
      "limit_exceeded", toolc::notEnoughMemory.begin(),
      "toolc: error: there is not enough memory [limit_exceeded]\n"};
  if (isShortage(report))
    return index == 0 ? &shortage : nullptr;
  return report && index < report->diagnostics.size()
             ? &report->diagnostics[index]
             : nullptr;
}

void toolc_report_free(toolc_report *report) {
  if (!isShortage(report))
    delete report;
}
