#include "languages/mathexpr/Mathexpr.h"
#include "tools/toolc/MathexprRun.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {
namespace {

class Eval : public Command {
  void declare(Flags &flags) override {
    flags.add("--json", json, "Print the result, or the error, as JSON");
    flags.add("--compat", source.compat,
              "Accept plans beyond QOMN 2.2 in `--with`");
    source.declareMathexpr(flags);
    source.declareLinking(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    Compilation compilation(source.options(), console.diagnostics);
    MathexprRun program(compilation, source, json, console);
    std::string text = llvm::join(operands, " ");
    auto file = text == "-"
                    ? SourceFile::load(text, console.diagnostics)
                    : SourceFile::decode("<eval>", text, console.diagnostics);
    if (file && trim(file->text()).empty())
      console.diagnostics.report(diag::missingToken, *file, {},
                                 "expected something to evaluate");
    if (console.diagnostics.hasErrors())
      return program.reject();
    compilation.add(std::move(*file), mathexpr::language());
    source.warnOfIgnored(compilation, {}, console);
    ExitStatus status = program.compile();
    return status == ExitStatus::Success ? program.run(/*printsResult=*/true)
                                         : status;
  }

  SourceFlags source;
  bool json = false;
};

} // namespace

std::unique_ptr<Command> createEval() { return std::make_unique<Eval>(); }

} // namespace toolc
