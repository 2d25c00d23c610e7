#include "languages/common/Files.h"
#include "tools/toolc/SourceFlags.h"

#include <algorithm>
#include <ranges>

namespace toolc {
namespace {

constexpr std::pair<std::string_view, Stage> stages[] = {
    {"cst", Stage::Parsed},         {"ast", Stage::Checked},
    {"mlir", Stage::Dialect},       {"mlir-shared", Stage::Shared},
    {"mlir-opt", Stage::Optimized}, {"mlir-llvm", Stage::LLVMDialect},
    {"llvm", Stage::LLVM},          {"asm", Stage::LLVM}};

class Emit : public Command {
  void declare(Flags &flags) override {
    auto names = std::views::keys(stages);
    flags.add("--stage", "STAGE", stageName,
              "cst, ast, mlir (the default), mlir-shared, mlir-opt, mlir-llvm, "
              "llvm or asm",
              std::vector<std::string>(names.begin(), names.end()));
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
    Stage stage = std::ranges::find(stages, *stageName, [](auto &row) {
                    return row.first;
                  })->second;
    for (const std::string &path : operands) {
      Unit *unit = source.load(compilation, path);
      if (!unit)
        return console.printDiagnostics();
      if (unit->stage > stage)
        return console.failUsage(
            concat(quote(path), " is IR already, and has no ", *stageName));
    }

    if (!source.prepareMathexpr(compilation))
      return console.printDiagnostics();

    std::optional<std::string> text;
    if (stageName == "asm")
      text = compilation.emit(CodeGenerator::Output::Assembly);
    else if (compilation.advanceTo(stage))
      text = compilation.print();
    if (text &&
        !wouldOverwrite(output.value_or("-"), operands, console.diagnostics))
      writeFile(output.value_or("-"), *text, console.diagnostics);
    return console.printDiagnostics();
  }

  SourceFlags source;
  std::optional<std::string> stageName = "mlir", output;
};

} // namespace

std::unique_ptr<Command> createEmit() { return std::make_unique<Emit>(); }

} // namespace toolc
