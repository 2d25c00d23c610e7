#include "driver/Languages.h"
#include "frontend/OutputFile.h"
#include "tools/toolc/Formats.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/TableFlags.h"
#include "workbench/Diagnostics.h"
#include "workbench/study/GridSource.h"
#include "workbench/study/GridSummary.h"
#include "workbench/study/RangeUnits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"

namespace toolc {
namespace {

using workbench::Grid;
using workbench::GridSource;

/// A shell turns `section=*` into the names of any files that start with
/// `section=`.
void warnOfExpandedStar(std::span<const std::string> words,
                        Diagnostics &diagnostics) {
  for (const std::string &word : words) {
    auto assignment = plan::splitAssignment(word);
    if (!assignment || assignment->second == "*" ||
        !llvm::sys::fs::exists(word))
      continue;
    diagnostics
        .report(diag::expandedStar,
                quote(word) + " is also a file's name, which the shell may "
                              "have put in place of a `*`")
        .fix(
            concat("to try every choice, write `'", assignment->first, "=*'`"));
    return;
  }
}

class Sweep : public Command {
  void declare(Flags &flags) override {
    flags.add("--summary", summarizes,
              "Print counts of each status and each output's extremes, not "
              "every row");
    table.declare(flags);
    punctuation.declare(flags);
    plans.declareChoice(flags);
    plans.declareOutput(flags);
    source.declareReading(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    if (plans.json && !summarizes)
      return console.failUsage(
          "`--json` goes with `--summary`; the rows are CSV");
    if (summarizes)
      console.ignore({"--delimiter", "--decimal"}, "a summary is not a table");
    else
      console.ignore({"--text"}, "the rows are CSV");
    plans.json |=
        summarizes && !plans.text && extensionOf(*table.output) == "json";
    if (!(summarizes ? requireFormat(*table.output, {plans.json ? "json" : ""},
                                     plans.json   ? "this summary is JSON"
                                     : plans.text ? "this summary is text"
                                                  : "a summary is text or JSON",
                                     console.diagnostics)
                     : table.checkExtension(console.diagnostics)))
      return console.printDiagnostics();
    plans.text |= !summarizes;
    if (wouldOverwrite(*table.output, operands.first(1), console.diagnostics))
      return console.printDiagnostics();
    Compilation compilation(source.options(), console.diagnostics);
    auto unit = plans.load(compilation, source, operands[0], console);
    if (auto *status = std::get_if<ExitStatus>(&unit))
      return *status;
    warnOfExpandedStar(operands.subspan(1), console.diagnostics);
    auto chosen = plans.choose(compilation, operands.subspan(1), console);
    if (auto *status = std::get_if<ExitStatus>(&chosen))
      return *status;
    if (wouldOverwrite(*table.output, includedPaths(compilation),
                       console.diagnostics))
      return console.printDiagnostics();
    const auto &[description, arguments] = std::get<PlanChoice>(chosen);
    auto grid = Grid::create(description, arguments);
    if (auto *failure = std::get_if<plan::Failure>(&grid))
      return plans.respond(*failure, console);
    if (auto *malformed = std::get_if<plan::Malformed>(&grid))
      return console.failUsage(malformed->message);
    for (auto [axis, argument] :
         llvm::zip_equal(std::get<Grid>(grid).named(), arguments.named))
      if (auto warning = workbench::explainBareParts(
              description.parameters[axis.parameter],
              std::get<plan::Word>(argument.second).text))
        console.diagnostics.report(diag::unclearUnit, *warning);
    warnOfGroupedNumbers(std::get<Grid>(grid), arguments, console.diagnostics);
    console.printDiagnostics();
    return sweep(compilation, description, std::get<Grid>(grid), console);
  }

  ExitStatus sweep(Compilation &compilation,
                   const plan::Description &description, const Grid &grid,
                   Console &console) const {
    GridSource points(description, grid);
    auto loaded = LoadedPlans::load(compilation, LoadedPlans::Use::Batch,
                                    points.steadyParameters());
    if (!loaded)
      return console.printDiagnostics();
    const plan::Plan &plan = loaded->plans.front();
    if (summarizes)
      return summarize(plan, grid, points, console);

    workbench::CsvStyle style{table.outputPunctuation(punctuation)};
    if (style.punctuation.separator != punctuation.separator())
      console.ignore({"--delimiter"}, "a `.tsv` file has tabs");
    return table.write(plan, points, grid.size, style, console);
  }

  ExitStatus summarize(const plan::Plan &plan, const Grid &grid,
                       GridSource &points, Console &console) const {
    workbench::SummarySink sink(plan, points);
    workbench::RowCounts counts;
    {
      ProgressLine progress(console, grid.size);
      counts = runRows(plan, points, sink, table.runOptions(&progress)).counts;
    }

    std::string text;
    if (plans.wantsJson(console)) {
      console.ignore({"--digits", "--decimals"},
                     "JSON is never rounded; add `--text`");
      JsonWriter json(text, JsonWriter::Style::Indented);
      writeSummary(json, plan.description, grid, sink.summary());
      text += '\n';
    } else {
      text = formatSummary(plan.description, grid, sink.summary(),
                           table.rounding.precision());
    }
    if (!writeFile(*table.output, text, console.diagnostics))
      return console.printDiagnostics();
    return counts.failed + counts.unverified > 0 ? ExitStatus::Failed
                                                 : ExitStatus::Success;
  }

  SourceFlags source;
  PlanFlags plans;
  TableFlags table;
  PunctuationFlags punctuation;
  bool summarizes = false;
};

} // namespace
} // namespace toolc

std::unique_ptr<toolc::Command> toolc::createSweep() {
  return std::make_unique<Sweep>();
}
