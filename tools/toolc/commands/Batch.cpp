#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/table/Rows.h"
#include "tools/toolc/table/TableFlags.h"
#include "tools/toolc/table/Workers.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace toolc::table {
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

struct BatchWorker {
  bool take() {
    firstLine = stream.line;
    return stream.takeRecords(
        setup.layout.dialect.separator,
        setup.format.rowsPerJob(setup.layout.header.size()), records);
  }
  void work() {
    lines.text.clear();
    lines.rows = lines.failed = 0;
    stop = runner.run(records, firstLine, lines);
  }
  bool deliver() {
    defaults.add(runner.defaults);
    return stop ? stream.fail(stop->line, stop->problem) : file.write(lines);
  }

  TextStream &stream;
  ResultFile &file;
  const BatchSetup &setup;
  DefaultWatch &defaults;
  RowRunner runner;
  std::string records;
  int64_t firstLine = 0;
  Lines lines;
  std::optional<RowRunner::Stop> stop;
};

/// Finds what each parameter falls back on, and lists in `defaulted` those for
/// which that is their own default.
std::optional<plan::Failure> bindColumns(BatchSetup &setup,
                                         const plan::Arguments &arguments,
                                         std::vector<size_t> &defaulted,
                                         Diagnostics &diagnostics) {
  const plan::Description &plan = setup.plan.description;
  for (const auto &[name, value] : arguments.named)
    if (std::ranges::count(plan.parameters, name, &plan::Parameter::name) == 0)
      return unknownInput(plan, name);
  for (auto [parameter, column] :
       llvm::zip_equal(plan.parameters, setup.layout.columns)) {
    auto &fallback = setup.fallbacks.emplace_back(parameter.defaultValue);
    auto given = std::ranges::find(arguments.named, parameter.name,
                                   [](auto &each) { return each.first; });
    if (given != arguments.named.end()) {
      if (column)
        diagnostics.report(diag::usage,
                           quote(parameter.name) +
                               " is both a column and on the command line");
      auto converted = convert(plan, parameter, given->second);
      if (auto *failure = std::get_if<plan::Failure>(&converted))
        return *failure;
      fallback = std::get<plan::Scalar>(converted);
    } else if (fallback) {
      defaulted.push_back(setup.fallbacks.size() - 1);
    } else if (!column) {
      plan::Failure failure = missingInput(plan, parameter);
      failure.summary +=
          concat(": a column of that name, `--column ", parameter.name,
                 "=HEADER` or `", parameter.name, "=VALUE`; the columns are ",
                 listTitles(setup.layout.header));
      return failure;
    }
  }
  return std::nullopt;
}

/// Reads the values of a flag that takes `NAME=TEXT`, once for each parameter.
ColumnTitles byParameter(std::string_view flag,
                         const std::vector<std::string> &values,
                         const plan::Description &plan,
                         Diagnostics &diagnostics) {
  ColumnTitles all;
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

void requireColumns(const plan::Description &plan, const ColumnTitles &titles,
                    const Layout &layout, Diagnostics &diagnostics) {
  for (auto [parameter, column] :
       llvm::zip_equal(plan.parameters, layout.columns))
    if (auto title = titles.find(parameter.name);
        title != titles.end() && !column)
      diagnostics.report(
          diag::usage, concat("there is no column ", quote(title->second),
                              " for ", quote(parameter.name),
                              "; the columns are ", listTitles(layout.header)));
}

/// Gives what warnings it can before a long run starts.
void warnOfFirstRows(std::string_view text, const BatchSetup &setup,
                     DefaultWatch &defaults, Diagnostics &diagnostics) {
  const Layout &layout = setup.layout;
  // These come from a column such as `Efficiency (%)`, and want a fraction.
  std::vector<size_t> doubtful;
  for (auto [i, column] : llvm::enumerate(layout.columns))
    if (column && layout.header[*column].find('%') != std::string::npos &&
        setup.percents[i] == plan::PercentReading::Fraction)
      doubtful.push_back(i);

  constexpr size_t sampleBytes = 1 << 16;
  if (text.size() > sampleBytes)
    text = text.substr(
        0, wholeRecords(text.substr(0, sampleBytes), layout.dialect.separator));
  for (RecordReader row(text, layout.dialect.separator); row.next();) {
    defaults.observe(row.cells);
    std::erase_if(doubtful, [&](size_t i) {
      size_t column = *layout.columns[i];
      std::string_view cell =
          column < row.cells.size() ? trim(row.cells[column]) : "";
      if (cell.ends_with('%') ||
          !plainNumeral(cell, layout.dialect.decimalMark))
        return false;
      diagnostics.report(
          diag::unclearPercent,
          concat("the column ", quote(layout.header[column]),
                 " is headed as a percentage, but ", quote(cell),
                 " has no `%`, so ",
                 quote(setup.plan.description.parameters[i].name),
                 " gets it undivided"));
      return true;
    });
  }
  defaults.warn(diagnostics, /*isAtEnd=*/false);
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
    const PlanCall &call = std::get<PlanCall>(prepared);

    const plan::Description &description = call.plan().description;
    Overrides overrides = table.overrides();
    overrides.titles =
        byParameter("--column", columns, description, diagnostics);
    std::vector<plan::PercentReading> readings =
        percentReadings(description, diagnostics);
    if (diagnostics.hasErrors())
      return console.printDiagnostics();

    std::optional<InputFile> file = InputFile::open(*input, diagnostics);
    if (!file)
      return console.printDiagnostics();
    TextStream stream(std::move(*file), displayName(*input),
                      encoding ? std::optional(encodings().at(*encoding))
                               : std::nullopt,
                      diagnostics);
    std::optional<Layout> layout = findLayout(stream, description, overrides);
    if (layout)
      requireColumns(description, overrides.titles, *layout, diagnostics);
    if (diagnostics.hasErrors())
      return console.printDiagnostics();

    BatchSetup setup{call.plan(),
                     *layout,
                     {},
                     {description, table.outputDialect(layout->dialect)},
                     readings};
    std::vector<size_t> defaulted;
    if (std::optional<plan::Failure> failure =
            bindColumns(setup, call.arguments, defaulted, diagnostics))
      return plans.respond(*failure, console);
    DefaultWatch defaults(description, setup.layout, std::move(defaulted));
    warnOfFirstRows(stream.text, setup, defaults, diagnostics);
    if (ExitStatus status = console.printDiagnostics();
        status != ExitStatus::Success)
      return status;
    return copy(stream, setup, defaults, console);
  }

  std::vector<plan::PercentReading>
  percentReadings(const plan::Description &plan,
                  Diagnostics &diagnostics) const {
    auto given = byParameter("--percent", percents, plan, diagnostics);
    std::vector<plan::PercentReading> readings;
    for (const plan::Parameter &parameter : plan.parameters) {
      auto &reading = readings.emplace_back(percentReadingOf(parameter));
      auto found = given.find(parameter.name);
      if (found == given.end())
        continue;
      reading = found->second == "number" ? plan::PercentReading::AsWritten
                                          : plan::PercentReading::Fraction;
      if (found->second != "number" && found->second != "fraction")
        diagnostics.report(diag::usage,
                           "`--percent` takes `number` or `fraction`, not " +
                               quote(found->second));
    }
    return readings;
  }

  ExitStatus copy(TextStream &stream, const BatchSetup &setup,
                  DefaultWatch &defaults, Console &console) const {
    ResultFile file(*table.output, console);
    // Without the mark, a spreadsheet would take the file for its old encoding.
    bool isMarked = stream.isRecoded() && *table.output != "-";
    const DefaultWatch atStart = defaults;
    if (file.write({concat(
            isMarked ? byteOrderMark(Encoding::Utf8WithMark) : "",
            setup.layout.declaresSeparator
                ? concat("sep=", setup.format.dialect.separator, '\n')
                : "",
            setup.format.header(setup.layout.header, console.diagnostics))}))
      runInOrder(table.threadCount(), [&] {
        return BatchWorker{stream, file, setup, defaults, {setup, atStart}};
      });
    if (!console.diagnostics.hasErrors())
      defaults.warn(console.diagnostics, /*isAtEnd=*/true);
    return file.finish();
  }

  SourceFlags source;
  PlanFlags plans;
  TableFlags table;
  std::optional<std::string> input, encoding;
  std::vector<std::string> columns, percents;
};

} // namespace
} // namespace toolc::table

std::unique_ptr<toolc::Command> toolc::createBatch() {
  return std::make_unique<table::Batch>();
}
