#include "driver/Format.h"
#include "driver/Languages.h"
#include "frontend/Files.h"
#include "frontend/OutputFile.h"
#include "languages/Linked.h"
#include "tools/toolc/SourceFlags.h"

namespace toolc {
namespace {

class Fmt : public Command {
  void declare(Flags &flags) override {
    flags.add("--check", checks,
              "Change nothing; list the files that would change, and fail if "
              "any would");
    source.declareReading(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    ExitStatus status = ExitStatus::Success;
    for (const std::string &path : operands) {
      bool differs = format(path, console);
      status = std::max(
          {status, console.printDiagnostics(),
           checks && differs ? ExitStatus::Rejected : ExitStatus::Success});
    }
    return status;
  }

  /// Returns whether the file was not formatted.
  bool format(const std::string &path, Console &console) const {
    Diagnostics &diagnostics = console.diagnostics;
    const Language *language =
        linkedLanguages().find(source.language.value_or(extensionOf(path)));
    if (!language) {
      diagnostics.report(diag::unknownLanguage,
                         concat("cannot tell the language of ",
                                quote(displayName(path)), "; give `-x` and ",
                                listWords(linkedLanguages().names(), "or")));
      return false;
    }
    std::optional<std::string> bytes =
        readFile(path, SourceFile::maxBytes + 1, diagnostics);
    auto file = bytes
                    ? SourceFile::decode(displayName(path), *bytes, diagnostics)
                    : std::nullopt;
    auto formatted =
        file ? formatSource(*file, *language, diagnostics) : std::nullopt;
    if (!formatted)
      return false;
    if (checks && formatted != bytes)
      console.write(displayName(path) + '\n');
    else if (!checks && (formatted != bytes || path == "-"))
      writeFile(path, *formatted, diagnostics);
    return formatted != bytes;
  }

  SourceFlags source;
  bool checks = false;
};

} // namespace

std::unique_ptr<Command> createFmt() { return std::make_unique<Fmt>(); }

} // namespace toolc
