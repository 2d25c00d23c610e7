#include "frontend/OutputFile.h"
#include "tools/toolc/DocumentFlags.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "workbench/sheet/Compose.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc {
namespace {

class Report : public Command {
  void declare(Flags &flags) override {
    document.declare(flags);
    flags.add("--digits", "N", digits, 1, Precision::mostDigits,
              "Show computed values to this many significant digits, not 4");
    flags.add("--decimals", "N", decimals, 0, 20,
              "Show computed values to this many decimal places");
    plans.declareChoice(flags);
    plans.declareInput(flags);
    source.declareReading(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    if (digits && decimals)
      return console.failUsage("give `--digits` or `--decimals`, not both");
    if (!document.check(console))
      return console.printDiagnostics();
    if (wouldOverwrite(
            *document.output,
            std::array{operands[0],
                       plans.invocation.inputPath.value_or(operands[0])},
            console.diagnostics))
      return console.printDiagnostics();
    plans.text = true;
    Compilation compilation(source.options(), console.diagnostics);
    // A sheet's few calls are over long before optimising them would be.
    if (source.request().isHurried)
      compilation.options.optLevel = 0;
    bool maySweep = llvm::any_of(operands.subspan(1), workbench::maySweep);
    auto prepared = plans.open(compilation, source, operands,
                               maySweep ? LoadedPlans::Use::SweptSheet
                                        : LoadedPlans::Use::Sheet,
                               console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    if (wouldOverwrite(*document.output, includedPaths(compilation),
                       console.diagnostics))
      return console.printDiagnostics();
    auto &call = std::get<PlanCall>(prepared);
    auto composed =
        workbench::composeSheet(call.plan(), call.loaded->outlines.front(),
                                call.arguments, console.diagnostics);
    console.printDiagnostics();
    if (auto *failure = std::get_if<plan::Failure>(&composed))
      return plans.respond(*failure, console);
    if (auto *malformed = std::get_if<plan::Malformed>(&composed))
      return console.failUsage(malformed->message);

    auto &sheet = std::get<workbench::Sheet>(composed);
    if (decimals)
      sheet.precision = {Precision::Kind::Decimals, *decimals};
    if (digits)
      sheet.precision = {Precision::Kind::Digits, *digits};
    document.write(writeDocument(sheet,
                                 document.options(compilation.units().front()),
                                 console.diagnostics),
                   console.diagnostics);
    if (ExitStatus status = console.printDiagnostics();
        status != ExitStatus::Success)
      return status;
    if (sheet.failure)
      return plans.respond(*sheet.failure, console);
    if (sheet.failedVerifications().empty())
      return ExitStatus::Success;
    console.writeError(
        concat("toolc: ", withoutControls(sheet.verdict()), '\n'));
    return ExitStatus::Failed;
  }

  SourceFlags source;
  PlanFlags plans;
  DocumentFlags document;
  std::optional<int64_t> digits, decimals;
};

} // namespace
} // namespace toolc

std::unique_ptr<toolc::Command> toolc::createReport() {
  return std::make_unique<Report>();
}
