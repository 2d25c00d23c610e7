#include "tools/toolc/Console.h"

#include "frontend/DiagnosticPrinter.h"
#include "runtime/support/Terminal.h"

#include <cstdlib>
#include <unistd.h>

namespace toolc {

void Console::write(std::string_view text) { writeText(out, text); }

void Console::writeError(std::string_view text) {
  writeStyled(showControls(text));
}

void Console::writeStyled(std::string_view text) {
  flush();
  std::fwrite(text.data(), 1, text.size(), err);
}

std::optional<size_t> Console::outputWidth() const {
  return terminalWidthOf(out);
}
bool Console::isErrorTerminal() const { return isatty(fileno(err)); }

void Console::print(const Diagnostic &diagnostic) {
  auto variable = [](const char *name) -> std::string_view {
    const char *value = std::getenv(name);
    return value ? value : "";
  };
  bool color = isErrorTerminal() && variable("NO_COLOR").empty() &&
               variable("TERM") != "dumb";
  writeStyled(formatDiagnostic(diagnostic, color));
}

void Console::ignore(std::initializer_list<std::string_view> flags,
                     std::string_view reason) {
  for (std::string_view flag : flags)
    if (givenFlags.erase(std::string(flag)))
      warn(diag::ignoredFlag,
           concat(quote(flag), " is ignored, since ", reason));
}

ExitStatus Console::failForLackOf(std::string_view what) {
  diagnostics.report(diag::noRoom,
                     concat("there is no room for another ", what));
  return printDiagnostics();
}

} // namespace toolc
