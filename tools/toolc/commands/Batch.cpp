#include "runtime/plan/Columns.h"
#include "tools/toolc/Csv.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"

#include <algorithm>

namespace toolc {
namespace {

/// Runs a plan on the rows of a table, a block at a time.
class Table {
public:
  Table(const plan::Plan &plan, std::vector<std::string> header)
      : plan(plan.description), header(std::move(header)),
        columns(plan, blockRows), rows(blockRows) {}

  /// Finds each parameter's column, or its value for every row.
  std::optional<plan::Failure> bind(const plan::Arguments &arguments,
                                    Diagnostics &diagnostics) {
    for (const auto &[name, value] : arguments.named)
      if (std::ranges::count(plan.parameters, name, &plan::Parameter::name) ==
          0)
        return unknownInput(plan, name);
    for (const plan::Parameter &parameter : plan.parameters) {
      Source &source = sources.emplace_back(
          findColumn(parameter.name, diagnostics), parameter.defaultValue);
      auto given = std::ranges::find(arguments.named, parameter.name,
                                     [](auto &each) { return each.first; });
      if (given != arguments.named.end()) {
        if (source.column)
          diagnostics.report(diag::usage,
                             quote(parameter.name) +
                                 " is both a column and on the command line");
        auto converted = convert(plan, parameter, given->second);
        if (auto *failure = std::get_if<plan::Failure>(&converted))
          return *failure;
        source.fallback = std::get<plan::Scalar>(converted);
      }
      if (!source.column && !source.fallback)
        return missingInput(plan, parameter);
    }
    return std::nullopt;
  }

  std::string headerLine() const {
    std::string line;
    for (const std::string &name : header)
      appendField(line, name);
    for (const plan::Output &output : plan.outputs)
      appendField(line, output.name);
    return line + "status,message\n";
  }

  /// Reads and runs a block, and returns its lines. They are none at the end.
  std::string nextBlock(CsvReader &reader) {
    size_t count = 0;
    for (; count < blockRows && reader.next(rows[count].cells); ++count)
      read(count, reader.line());
    columns.run(count);
    std::string lines;
    for (size_t i = 0; i < count; ++i)
      write(i, lines);
    total += count;
    return lines;
  }

  size_t total = 0, failed = 0;

private:
  static constexpr size_t blockRows = 512;

  struct Source {
    std::optional<size_t> column;
    std::optional<plan::Scalar> fallback;
  };
  struct Row {
    std::vector<std::string> cells;
    /// These keep the strings that the columns point to.
    std::vector<plan::Scalar> values;
    std::string error, message;
  };

  static void appendField(std::string &line, std::string_view text) {
    appendCell(line, text);
    line += ',';
  }

  /// A header in another letter case counts if no parameter has just that name.
  std::optional<size_t> findColumn(const std::string &name,
                                   Diagnostics &diagnostics) const {
    bool hasExact = std::ranges::count(header, name, trim) > 0;
    std::optional<size_t> found;
    for (size_t i = 0; i < header.size(); ++i) {
      std::string_view title = trim(header[i]);
      bool isLoose = !hasExact && toLowerAscii(title) == toLowerAscii(name) &&
                     std::ranges::count(plan.parameters, title,
                                        &plan::Parameter::name) == 0;
      if (title != name && !isLoose)
        continue;
      if (found)
        diagnostics.report(diag::invalidCsv,
                           "two columns are called " + quote(name));
      found = i;
    }
    return found;
  }

  void read(size_t index, int64_t line) {
    Row &row = rows[index];
    row.error.clear();
    auto fail = [&](std::string error, const std::string &message) {
      if (row.error.empty())
        std::tie(row.error, row.message) =
            std::pair(std::move(error),
                      concat("line ", std::to_string(line), ": ", message));
    };
    while (row.cells.size() > header.size() && row.cells.back().empty())
      row.cells.pop_back();
    if (row.cells.size() > header.size())
      fail("type_error",
           concat("the row has ", countOf(row.cells.size(), "cell"),
                  ", but the header ", std::to_string(header.size())));
    row.cells.resize(header.size());

    row.values.assign(sources.size(), 0.0);
    for (size_t i = 0; i < sources.size(); ++i) {
      const auto &[column, fallback] = sources[i];
      const plan::Parameter &parameter = plan.parameters[i];
      std::variant<plan::Scalar, plan::Failure> value;
      if (column && (!trim(row.cells[*column]).empty() ||
                     (!fallback && parameter.type == plan::ValueType::Str)))
        value = convert(plan, parameter, plan::Word{row.cells[*column]});
      else if (fallback)
        value = *fallback;
      else
        value = missingInput(plan, parameter);
      if (auto *failure = std::get_if<plan::Failure>(&value))
        fail(failure->error, failure->summary);
      else
        row.values[i] = std::get<plan::Scalar>(std::move(value));
      columns.input(i)[index] = plan::toSlot(row.values[i]);
    }
  }

  void write(size_t index, std::string &lines) {
    Row &row = rows[index];
    if (int32_t status = columns.status(index);
        row.error.empty() && status != 0) {
      row.error = plan.check(status).errorName();
      row.message = plan.check(status).summary();
    }
    bool passed = row.error.empty();
    failed += !passed;
    for (const std::string &cell : row.cells)
      appendField(lines, cell);
    for (size_t i = 0; i < plan.outputs.size(); ++i)
      appendField(lines,
                  passed ? plan::formatScalar(fromSlot(columns.output(i)[index],
                                                       plan.outputs[i].type))
                         : "");
    appendField(lines, passed ? "ok" : row.error);
    appendCell(lines, passed ? "" : row.message);
    lines += '\n';
  }

  const plan::Description &plan;
  std::vector<std::string> header;
  std::vector<Source> sources;
  plan::Columns columns;
  std::vector<Row> rows;
};

class Batch : public Command {
  void declare(Flags &flags) override {
    flags.add("--input", "ROWS.csv", input,
              "The table, whose first row names the parameters");
    flags.add("-o,--output", "OUT.csv", output,
              "Write here, not to the standard output");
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
    Compilation compilation(source.options(), diagnostics);
    if (!source.load(compilation, operands[0]) ||
        wouldOverwrite(*output, std::array{operands[0], *input}, diagnostics))
      return console.printDiagnostics();
    plans.text = true;
    auto prepared = plans.prepare(compilation, operands.subspan(1),
                                  LoadedPlans::Use::Batch, console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;

    std::optional<InputFile> file = InputFile::open(*input, diagnostics);
    if (!file)
      return console.printDiagnostics();
    CsvReader reader(std::move(*file), displayName(*input), diagnostics);
    std::vector<std::string> header;
    if (!reader.next(header) && !diagnostics.hasErrors())
      diagnostics.report(
          diag::invalidCsv,
          quote(displayName(*input)) +
              " is empty; its first row must name the parameters");
    if (diagnostics.hasErrors())
      return console.printDiagnostics();
    Table table(std::get<PlanCall>(prepared).plan(), header);
    if (std::optional<plan::Failure> failure =
            table.bind(std::get<PlanCall>(prepared).arguments, diagnostics)) {
      if (failure->error == "missing_input")
        failure->summary +=
            ": a column of that name, between commas, or NAME=VALUE";
      return plans.respond(*failure, console);
    }
    return diagnostics.hasErrors() ? console.printDiagnostics()
                                   : copy(reader, table, console);
  }

  ExitStatus copy(CsvReader &reader, Table &table, Console &console) const {
    Diagnostics &diagnostics = console.diagnostics;
    std::optional<OutputFile> file = OutputFile::create(*output, diagnostics);
    for (std::string lines = table.headerLine();
         file && !lines.empty() && file->write(lines, diagnostics);)
      lines = table.nextBlock(reader);
    if (diagnostics.hasErrors() || !file->commit(diagnostics))
      return console.printDiagnostics();
    if (table.failed == 0)
      return ExitStatus::Success;
    console.writeError(concat("toolc: ", std::to_string(table.failed), " of ",
                              countOf(table.total, "row"), " failed\n"));
    return ExitStatus::Failed;
  }

  SourceFlags source;
  PlanFlags plans;
  std::optional<std::string> input, output = "-";
};

} // namespace

std::unique_ptr<Command> createBatch() { return std::make_unique<Batch>(); }

} // namespace toolc
