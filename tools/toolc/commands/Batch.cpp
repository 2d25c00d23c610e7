#include "frontend/OutputFile.h"
#include "tools/toolc/RowFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/TableFlags.h"

namespace toolc {
namespace {

class Batch : public Command {
  void declare(Flags &flags) override {
    flags.add("--input", "ROWS.csv", input,
              "The table, whose header names the parameters");
    reading.declare(flags);
    table.declare(flags);
    plans.declareChoice(flags);
    source.declareReading(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    Diagnostics &diagnostics = console.diagnostics;
    if (!input)
      return console.failUsage("`toolc batch` needs `--input ROWS.csv`");
    for (const std::string &word : operands.subspan(1))
      if (!plan::splitAssignment(word))
        return console.failUsage(
            concat("expected NAME=VALUE, found ", quote(word)));
    if (wouldOverwrite(*table.output, std::array{operands[0], *input},
                       diagnostics) ||
        !table.checkExtension(diagnostics))
      return console.printDiagnostics();
    plans.text = true;
    Compilation compilation(source.options(), diagnostics);
    auto prepared = plans.open(compilation, source, operands,
                               LoadedPlans::Use::Batch, console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    if (wouldOverwrite(*table.output, includedPaths(compilation), diagnostics))
      return console.printDiagnostics();
    const PlanCall &call = std::get<PlanCall>(prepared);

    auto opened = reading.open(*input, call, plans, console);
    if (auto *status = std::get_if<ExitStatus>(&opened))
      return *status;
    workbench::TableSource &rows = *std::get<0>(opened);
    return table.write(call.plan(), rows, /*rows=*/0, styleAfter(rows),
                       console);
  }

  /// The results are spelt as the input is. A workbook has no spelling, so the
  /// flags give it.
  workbench::CsvStyle styleAfter(const workbench::TableSource &rows) const {
    std::optional<table::CsvSpelling> csv = rows.table()->csvSpelling();
    // Without the mark, a spreadsheet would not take the file for UTF-8.
    bool isMarked = (!csv || csv->isRecoded) && *table.output != "-";
    if (!csv)
      return {table.outputPunctuation(reading.punctuation), isMarked};
    return {table.outputPunctuation(
                table::Punctuation{csv->separator, rows.decimalMark()}),
            isMarked, csv->declaresSeparator};
  }

  SourceFlags source;
  PlanFlags plans;
  TableFlags table;
  RowFlags reading;
  std::optional<std::string> input;
};

} // namespace
} // namespace toolc

std::unique_ptr<toolc::Command> toolc::createBatch() {
  return std::make_unique<Batch>();
}
