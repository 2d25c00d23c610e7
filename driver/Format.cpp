#include "driver/Format.h"

#include "frontend/Layout.h"

#include "runtime/support/Stack.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc {

/// A grammar accepts more than its language, and leaves the rest to the
/// checker.
static bool hasValidSyntax(const SyntaxTree &tree, const Language &language,
                           Diagnostics &diagnostics) {
  Diagnostics found;
  runWithDeepStack([&] { language.check(tree, {}, found); });
  bool isValid = true;
  for (const Diagnostic &diagnostic : found.take()) {
    // A mistake in a file that this one includes is no obstacle.
    if (diagnostic.span && diagnostic.span->file != tree.source().name())
      continue;
    // A mistake in a file that this one includes does not hinder its layout.
    if (diagnostic.span && diagnostic.span->file != tree.source().name())
      continue;
    for (DiagnosticKind kind :
         {diag::missingToken, diag::unexpectedToken, diag::foreignSyntax,
          diag::pastedCharacter, diag::nestingTooDeep, diag::unclosedComment}) {
      if (diagnostic.kind.name == kind.name) {
        diagnostics.report(kind, "") = diagnostic;
        isValid = false;
      }
    }
  }
  return isValid;
}

std::optional<std::string> formatSource(const SourceFile &source,
                                        const Language &language,
                                        Diagnostics &diagnostics) {
  std::unique_ptr<SyntaxTree> tree = language.parse(source, diagnostics);
  diagnostics.unmute();
  if (!tree || tree->isRepaired() ||
      !hasValidSyntax(*tree, language, diagnostics))
    return std::nullopt;
  std::string text =
      llvm::join(llvm::split(layOut(*tree, language.info.layout), '\n'),
                 source.lineEnding());
  return concat(byteOrderMark(source.encoding()),
                encodeText(text, source.encoding()));
}

} // namespace toolc
