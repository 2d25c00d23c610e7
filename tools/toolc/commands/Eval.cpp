#include "tools/toolc/ProgramFlags.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {
namespace {

class Eval : public Command {
  void declare(Flags &flags) override {
    flags.add("--json", program.json,
              "Print the result, or the error, as JSON");
    SourceFlags &source = program.source;
    source.declareOptions(flags, LanguageOption::Scope::Reading);
    source.declareOptions(flags, LanguageOption::Scope::Compiling);
    source.declareLinking(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    Compilation compilation(program.source.options(), console.diagnostics);
    const Language &language = compilation.options.languages.calculator();
    std::string text = llvm::join(operands, " ");
    auto file = text == "-"
                    ? SourceFile::load(text, console.diagnostics)
                    : SourceFile::decode("<eval>", text, console.diagnostics);
    if (file && trim(file->text()).empty())
      console.diagnostics.report(diag::missingToken, *file, {},
                                 "expected something to evaluate");
    if (console.diagnostics.hasErrors())
      return language.reject(program.request(), console);
    compilation.add(std::move(*file), language);
    return runJob(program.prepare(compilation, {}, console));
  }

  ProgramFlags program;
};

} // namespace

std::unique_ptr<Command> createEval() { return std::make_unique<Eval>(); }

} // namespace toolc
