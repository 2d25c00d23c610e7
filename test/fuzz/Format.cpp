// Formatting keeps the checked program, and a second pass changes nothing.

#include "driver/Format.h"
#include "driver/Compilation.h"
#include "driver/Languages.h"
#include "languages/Linked.h"
#include "test/fuzz/Fuzz.h"

using namespace toolc;

static std::optional<std::string> meaningOf(const SourceFile &source,
                                            const Language &language) {
  Diagnostics diagnostics;
  Compilation compilation({}, diagnostics);
  compilation.add(source, language);
  return compilation.printStage("ast");
}

void fuzz(const std::string &input) {
  Diagnostics diagnostics;
  std::optional<SourceFile> source =
      SourceFile::decode("input", input, diagnostics);
  const Language &language = *linkedLanguages().find(
      input.find("plan_") != std::string::npos  ? "qomn"
      : input.find("let ") != std::string::npos ? "omm"
                                                : "mathexpr");
  std::optional<std::string> once =
      source ? formatSource(*source, language, diagnostics) : std::nullopt;
  if (!once)
    return;
  std::optional<SourceFile> formatted =
      SourceFile::decode("input", *once, diagnostics);
  require(formatted && formatSource(*formatted, language, diagnostics) == once,
          "not idempotent:\n" + *once);
  require(meaningOf(*source, language) == meaningOf(*formatted, language),
          "the meaning changed:\n" + *once);
}
