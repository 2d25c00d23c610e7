#include "languages/common/OutputFile.h"
#include "tools/toolc/SourceFlags.h"

namespace toolc {
namespace {

class Emit : public Command {
  void declare(Flags &flags) override {
    flags.add("--stage", "STAGE", stageName,
              "cst, ast, mlir (the default), mlir-shared, mlir-opt, mlir-llvm, "
              "llvm or asm",
              stageNames());
    flags.add("-o,--output", "FILE", output,
              "Write here, not to the standard output");
    source.declareReading(flags);
    source.declareMathexpr(flags);
    source.declareTarget(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    Compilation compilation(source.options(), console.diagnostics);
    if ((source.target || source.cpu) && !source.selectTarget(compilation))
      return console.printDiagnostics();
    for (const std::string &path : operands) {
      Unit *unit = source.load(compilation, path);
      if (!unit)
        return console.printDiagnostics();
      if (unit->stage > stageCalled(*stageName))
        return console.failUsage(
            concat(quote(path), " is IR already, and has no ", *stageName));
    }

    if (!source.prepareMathexpr(compilation))
      return console.printDiagnostics();

    std::optional<std::string> text = compilation.printStage(*stageName);
    if (text &&
        !wouldOverwrite(output.value_or("-"), source.inputsWith(operands),
                        console.diagnostics))
      writeFile(output.value_or("-"), *text, console.diagnostics);
    return console.printDiagnostics();
  }

  SourceFlags source;
  std::optional<std::string> stageName = "mlir", output;
};

} // namespace

std::unique_ptr<Command> createEmit() { return std::make_unique<Emit>(); }

} // namespace toolc
