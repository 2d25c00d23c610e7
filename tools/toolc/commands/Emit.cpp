#include "frontend/OutputFile.h"
#include "tools/toolc/Formats.h"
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
    flags.add("--emit-bytecode", asBytecode,
              "Write a stage of MLIR as bytecode");
    source.declareReading(flags);
    source.declareOptions(flags, LanguageOption::Scope::Compiling);
    source.declareTarget(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    if (asBytecode && !stageName->starts_with("mlir"))
      return console.failUsage(concat("the stage ", quote(*stageName),
                                      " is not MLIR, so it has no bytecode"));
    if (asBytecode && output.value_or("-") == "-" && console.isOutputTerminal())
      return console.failUsage(
          "bytecode is not for a terminal; give `-o FILE.mlirbc`");
    if (output && !checkExtension(console.diagnostics))
      return console.printDiagnostics();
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

    source.ignoreOptions(LanguageOption::Effect::OnRun, "nothing is run",
                         console);
    if (stageCalled(*stageName) <= Stage::Dialect)
      console.ignore(
          {"--target", "--cpu", "-O", "--remarks", "--dump-pass-pipeline"},
          concat("the stage ", quote(*stageName), " comes before it"));
    if (!source.warnOfIgnored(compilation, {}, console) ||
        !source.loadCallees(compilation))
      return console.printDiagnostics();

    std::optional<std::string> text =
        asBytecode ? compilation.writeBytecode(stageCalled(*stageName))
                   : compilation.printStage(*stageName);
    if (text && !wouldOverwrite(output.value_or("-"),
                                source.inputsWith(operands, compilation),
                                console.diagnostics))
      writeFile(output.value_or("-"), *text, console.diagnostics);
    return console.printDiagnostics();
  }

  bool checkExtension(Diagnostics &diagnostics) const {
    if (asBytecode)
      return requireFormat(*output, {"mlirbc", "mlir"},
                           "this writes MLIR bytecode", diagnostics);
    if (extensionOf(*output) == "mlirbc")
      return requireFormat(
          *output, {}, "this prints text; add `--emit-bytecode`", diagnostics);
    std::string instead = concat("this prints the stage ", quote(*stageName),
                                 "; `--stage` picks another");
    if (stageName == "asm")
      return requireFormat(*output, {"s", "asm", "wat"}, instead, diagnostics);
    return requireFormat(*output,
                         {stageName->starts_with("mlir") ? "mlir"
                          : stageName == "llvm"          ? "ll"
                                                         : ""},
                         instead, diagnostics);
  }

  SourceFlags source;
  std::optional<std::string> stageName = "mlir", output;
  bool asBytecode = false;
};

} // namespace

std::unique_ptr<Command> createEmit() { return std::make_unique<Emit>(); }

} // namespace toolc
