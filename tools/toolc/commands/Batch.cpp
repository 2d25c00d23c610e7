#include "frontend/OutputFile.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/TableFlags.h"
#include "workbench/batch/CsvSource.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace toolc {
namespace {

const std::map<std::string, Encoding> &encodings() {
  static const std::map<std::string, Encoding> all = {
      {"utf-8", Encoding::Utf8},
      {"utf8", Encoding::Utf8},
      {"utf-16", Encoding::Utf16LittleEndian},
      {"utf-16le", Encoding::Utf16LittleEndian},
      {"utf-16be", Encoding::Utf16BigEndian},
      {"windows-1252", Encoding::Windows1252},
      {"cp1252", Encoding::Windows1252},
      {"latin1", Encoding::Windows1252}};
  return all;
}

/// Reads the values of a flag that takes `NAME=TEXT`, once for each parameter.
std::map<std::string, std::string>
byParameter(std::string_view flag, const std::vector<std::string> &values,
            const plan::Description &plan, Diagnostics &diagnostics) {
  std::map<std::string, std::string> all;
  for (const std::string &value : values) {
    auto assignment = plan::splitAssignment(value);
    std::string problem;
    if (!assignment || trim(assignment->second).empty())
      problem = "a parameter's name, `=` and a value are needed";
    else if (std::ranges::count(plan.parameters, assignment->first,
                                &plan::Parameter::name) == 0)
      problem = unknownInput(plan, assignment->first).summary;
    else if (!all.insert(*assignment).second)
      problem = quote(assignment->first) + " is given twice";
    if (!problem.empty())
      diagnostics.report(
          diag::usage,
          concat("in ", quote(concat(flag, ' ', value)), ", ", problem));
  }
  return all;
}

class Batch : public Command {
  void declare(Flags &flags) override {
    flags.add("--input", "ROWS.csv", input,
              "The table, whose header names the parameters");
    flags.add("--column", "NAME=HEADER", columns,
              "Read the parameter NAME from the column HEADER");
    flags.add("--percent", "NAME=READING", percents,
              "Read `6.5%` as the `number` 6.5, or the `fraction` 0.065");
    table.declare(flags);
    auto names = llvm::make_first_range(encodings());
    flags.add("--encoding", "NAME", encoding,
              "The input's encoding: utf-8, utf-16le, utf-16be or windows-1252",
              {names.begin(), names.end()});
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

    const plan::Description &description = call.plan().description;
    workbench::CsvOptions options{
        .encoding =
            encoding ? std::optional(encodings().at(*encoding)) : std::nullopt,
        .punctuation = table.overrides(),
        .titles = byParameter("--column", columns, description, diagnostics),
        .percents = percentReadings(description, diagnostics),
        .values = call.arguments.named};
    if (diagnostics.hasErrors())
      return console.printDiagnostics();

    auto bytes = workbench::openInput(*input, diagnostics);
    if (!bytes)
      return console.printDiagnostics();
    auto opened = workbench::CsvSource::open(description, std::move(*bytes),
                                             options, diagnostics);
    if (auto *failure = std::get_if<plan::Failure>(&opened))
      return plans.respond(*failure, console);
    const auto &rows = std::get<std::unique_ptr<workbench::CsvSource>>(opened);
    if (ExitStatus status = console.printDiagnostics(); !rows)
      return status;
    return table.write(call.plan(), *rows, /*rows=*/0, styleAfter(*rows),
                       console);
  }

  std::map<std::string, plan::PercentReading>
  percentReadings(const plan::Description &plan,
                  Diagnostics &diagnostics) const {
    std::map<std::string, plan::PercentReading> readings;
    for (const auto &[name, word] :
         byParameter("--percent", percents, plan, diagnostics)) {
      readings[name] = word == "number" ? plan::PercentReading::AsWritten
                                        : plan::PercentReading::Fraction;
      if (word != "number" && word != "fraction")
        diagnostics.report(diag::usage,
                           "`--percent` takes `number` or `fraction`, not " +
                               quote(word));
    }
    return readings;
  }

  /// The results are spelt as the input is.
  workbench::CsvStyle styleAfter(const workbench::CsvSource &rows) const {
    // Without the mark, a spreadsheet would take the file for its old encoding.
    return {.punctuation =
                table.outputPunctuation(rows.structure().punctuation),
            .hasByteOrderMark = rows.isRecoded() && *table.output != "-",
            .declaresSeparator = rows.structure().declaresSeparator};
  }

  SourceFlags source;
  PlanFlags plans;
  TableFlags table;
  std::optional<std::string> input, encoding;
  std::vector<std::string> columns, percents;
};

} // namespace
} // namespace toolc

std::unique_ptr<toolc::Command> toolc::createBatch() {
  return std::make_unique<Batch>();
}
