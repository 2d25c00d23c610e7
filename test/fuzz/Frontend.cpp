// A source is rejected with a diagnostic, or lowers to valid IR.

#include "driver/Compilation.h"
#include "driver/Languages.h"
#include "languages/Linked.h"
#include "test/fuzz/Fuzz.h"

using namespace toolc;

void fuzz(const std::string &input) {
  Diagnostics diagnostics;
  Compilation compilation({.optLevel = input.size() % 4 ? 2U : 0U,
                           .instrumentation = {.verifyEach = true}},
                          diagnostics);
  compilation.options.language.advise = input.size() % 3 == 0;
  compilation.options.language.debugInfo = input.size() % 5 == 0;
  std::optional<SourceFile> source =
      SourceFile::decode("input", input, diagnostics);
  if (source)
    compilation.add(std::move(*source),
                    *linkedLanguages().find(TOOLC_LANGUAGE));
  if (!source || !compilation.advanceTo(Stage::Checked))
    return require(diagnostics.hasErrors(), "rejected, with no error");
  if (!compilation.advanceTo(Stage::LLVMDialect))
    require(false, diagnostics.take().back().message);
}
