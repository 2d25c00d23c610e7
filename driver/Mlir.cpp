#include "driver/Mlir.h"

#include "dialects/common/DialectPipeline.h"
#include "frontend/Locations.h"

using namespace mlir;

namespace toolc {

void registerDialect(const Language &language, MLIRContext &context) {
  if (!language.info.dialect)
    return;
  DialectRegistry registry;
  language.info.dialect->registerDialect(registry);
  context.appendDialectRegistry(registry);
}

std::optional<Span> spanOf(Compilation &compilation, Location location) {
  for (const Unit &unit : compilation.units())
    if (std::optional<SourceRange> range = findRange(location, unit.source))
      return Span(unit.source, *range);
  return std::nullopt;
}

ReportMlirErrors::ReportMlirErrors(Compilation &compilation,
                                   DiagnosticKind kind)
    : ScopedDiagnosticHandler(&compilation.context()) {
  compilation.context().printOpOnDiagnostic(false);
  setHandler([&compilation, kind](mlir::Diagnostic &error) {
    if (error.getSeverity() != DiagnosticSeverity::Error)
      return;
    Diagnostic &diagnostic = compilation.diagnostics.report(kind, error.str());
    diagnostic.span = spanOf(compilation, error.getLocation());
    for (mlir::Diagnostic &note : error.getNotes())
      diagnostic.notes.push_back(
          {note.str(), spanOf(compilation, note.getLocation())});
  });
}

} // namespace toolc
