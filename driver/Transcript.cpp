#include "driver/Transcript.h"

namespace toolc {

ExitStatus statusFor(const Diagnostics &diagnostics) {
  if (diagnostics.has(Severity::Shortage))
    return ExitStatus::Failed;
  if (diagnostics.has(Severity::Usage))
    return ExitStatus::Usage;
  return diagnostics.hasErrors() ? ExitStatus::Rejected : ExitStatus::Success;
}

ExitStatus Transcript::printDiagnostics() {
  ExitStatus status = statusFor(diagnostics);
  for (const Diagnostic &diagnostic : diagnostics.take())
    print(diagnostic);
  return status;
}

ExitStatus Transcript::failUsage(std::string message) {
  diagnostics.report(diag::usage, std::move(message));
  return printDiagnostics();
}

} // namespace toolc
