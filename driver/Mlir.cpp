#include "driver/Mlir.h"

#include "dialects/common/DialectPipeline.h"
#include "frontend/Locations.h"

#include "mlir/Parser/Parser.h"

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

/// MLIR's parser recurses without a limit of its own. This one leaves room for
/// the IR of any source that is within the limit on sources.
static std::optional<uint32_t> findDeepNesting(StringRef text) {
  constexpr int limit = 4 * maxNesting;
  int depth = 0;
  bool inString = false;
  for (uint32_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"' || (inString && text[i] == '\n'))
      inString = !inString;
    else if (inString)
      i += text[i] == '\\';
    else if (text.substr(i).starts_with("//"))
      i = std::min(text.find('\n', i), text.size());
    else if (text.substr(i).starts_with("->"))
      ++i;
    else if (StringRef(")]}>").contains(text[i]))
      depth = std::max(depth - 1, 0);
    else if (StringRef("([{<").contains(text[i]) && ++depth > limit)
      return i;
  }
  return std::nullopt;
}

OwningOpRef<ModuleOp> parseIr(Compilation &compilation, Unit &unit) {
  const SourceFile &source = unit.source;
  if (std::optional<uint32_t> deep = findDeepNesting(source.text())) {
    compilation.diagnostics.report(
        diag::nestingTooDeep, source, {*deep, *deep + 1},
        "this IR nests deeper than the limit of 4,000 levels");
    return nullptr;
  }
  for (const Language *language : compilation.options.languages)
    registerDialect(*language, compilation.context());
  ReportMlirErrors reporter(compilation, diag::invalidIr);
  auto module = parseSourceString<ModuleOp>(
      source.text(), ParserConfig(&compilation.context()), source.name());
  if (!module)
    return nullptr;

  for (Operation &op : *module) {
    for (const Language *language : compilation.options.languages) {
      const DialectPipeline *dialect = language->info.dialect;
      if (!dialect ||
          op.getName().getDialectNamespace() != StringRef(dialect->name))
        continue;
      if (unit.language && unit.language != language) {
        op.emitError("one file cannot mix the dialects of two languages");
        return nullptr;
      }
      unit.language = language;
    }
  }
  return module;
}

} // namespace toolc
