#include "tools/toolc/MathexprRun.h"

#include "runtime/expr/Report.h"

#include <utility>

namespace toolc {

static void writeJsonError(Console &console, std::string_view name,
                           const Diagnostic &diagnostic) {
  LineColumn place = diagnostic.span ? diagnostic.span->begin : LineColumn();
  console.write(calc::formatJsonError(name, diagnostic.message, place.line,
                                      place.column));
}

ExitStatus MathexprRun::reject() {
  ExitStatus status = statusFor(console.diagnostics);
  bool isWritten = !asJson || status != ExitStatus::Rejected;
  for (const Diagnostic &diagnostic : console.diagnostics.take()) {
    console.print(diagnostic);
    if (diagnostic.kind.severity != Severity::Error ||
        std::exchange(isWritten, true))
      continue;
    bool isLimit = diagnostic.kind.name == diag::nestingTooDeep.name ||
                   diagnostic.kind.name == diag::sourceTooLarge.name;
    writeJsonError(console,
                   errorName(isLimit ? calc::ErrorKind::LimitExceeded
                                     : calc::ErrorKind::Syntax),
                   diagnostic);
  }
  return status;
}

ExitStatus MathexprRun::compile() {
  if (flags.loadCallees(compilation))
    program = LoadedProgram::load(compilation, flags.link, *flags.maxDepth,
                                  /*isHurried=*/!flags.optLevel);
  return reject();
}

ExitStatus MathexprRun::run(bool printsResult) {
  calc::Outcome outcome = program->run();
  if (const auto *value = std::get_if<calc::Value>(&outcome)) {
    auto shown =
        printsResult ? formatResult(*value, {asJson, flags.decimals}) : "";
    if (const auto *text = std::get_if<std::string>(&shown)) {
      console.write(*text);
      return ExitStatus::Success;
    }
    outcome = std::get<calc::Error>(shown);
  }
  Diagnostic diagnostic = program->explain(std::get<calc::Error>(outcome),
                                           compilation.units().front().source);
  if (asJson)
    writeJsonError(console, diagnostic.kind.name, diagnostic);
  else
    console.print(diagnostic);
  return ExitStatus::Failed;
}

} // namespace toolc
