#include "runtime/support/Spelling.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/table/Rows.h"
#include "tools/toolc/table/TableFlags.h"
#include "tools/toolc/table/Workers.h"

#include "llvm/ADT/StringExtras.h"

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
    return stream.takeRecords(separator, records);
  }
  void work() {
    lines.text.clear();
    lines.rows = lines.failed = 0;
    stop = runner.run(records, firstLine, lines);
  }
  bool deliver() {
    return stop ? stream.fail(stop->line, stop->problem) : file.write(lines);
  }

  TextStream &stream;
  ResultFile &file;
  char separator;
  RowRunner runner;
  std::string records;
  int64_t firstLine = 0;
  Lines lines;
  std::optional<RowRunner::Stop> stop;
};

/// A default must not quietly stand in for a column whose name is a little off.
void warnOfNearMiss(const plan::Parameter &parameter, const Layout &layout,
                    Diagnostics &diagnostics) {
  for (auto [i, title] : llvm::enumerate(layout.header)) {
    std::string name = toLowerAscii(parameter.name),
                word = toLowerAscii(trim(title));
    word.resize(std::min(word.size(), word.find_first_of(" ([")));
    bool isNear =
        word == name ||
        (name.size() > 2 &&
         (word.starts_with(name) || closestSpelling(word, std::array{name})));
    if (isNear && !llvm::is_contained(layout.columns, i))
      diagnostics.report(
          diag::unusedColumn,
          concat("the column ", quote(title), " is not called ",
                 quote(parameter.name),
                 ", so every row gets that parameter's default"));
  }
}

/// Finds what each parameter falls back on.
std::optional<plan::Failure> bindColumns(BatchSetup &setup,
                                         const plan::Arguments &arguments,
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
    } else if (!column && fallback) {
      warnOfNearMiss(parameter, setup.layout, diagnostics);
    } else if (!column) {
      plan::Failure failure = missingInput(plan, parameter);
      failure.summary +=
          concat(": a column of that name, or NAME=VALUE; the columns are ",
                 quote(llvm::join(setup.layout.header, ", ")));
      return failure;
    }
  }
  return std::nullopt;
}

class Batch : public Command {
  void declare(Flags &flags) override {
    flags.add("--input", "ROWS.csv", input,
              "The table, whose header names the parameters");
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
                       diagnostics))
      return console.printDiagnostics();
    plans.text = true;
    Compilation compilation(source.options(), diagnostics);
    auto prepared = plans.open(compilation, source, operands,
                               LoadedPlans::Use::Batch, console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    const PlanCall &call = std::get<PlanCall>(prepared);

    std::optional<InputFile> file = InputFile::open(*input, diagnostics);
    if (!file)
      return console.printDiagnostics();
    TextStream stream(std::move(*file), displayName(*input),
                      encoding ? std::optional(encodings().at(*encoding))
                               : std::nullopt,
                      diagnostics);
    std::optional<Layout> layout =
        findLayout(stream, call.plan().description, table.overrides());
    if (diagnostics.hasErrors())
      return console.printDiagnostics();
    BatchSetup setup{
        call.plan(), *layout, {}, {call.plan().description, layout->dialect}};
    if (std::optional<plan::Failure> failure =
            bindColumns(setup, call.arguments, diagnostics))
      return plans.respond(*failure, console);
    if (ExitStatus status = console.printDiagnostics();
        status != ExitStatus::Success)
      return status;
    return copy(stream, setup, console);
  }

  ExitStatus copy(TextStream &stream, const BatchSetup &setup,
                  Console &console) const {
    char separator = setup.layout.dialect.separator;
    ResultFile file(*table.output, console);
    // Without the mark, a spreadsheet would take the file for its old encoding.
    bool isMarked = stream.isRecoded() && *table.output != "-";
    if (file.write({concat(
            isMarked ? byteOrderMark(Encoding::Utf8WithMark) : "",
            setup.layout.declaresSeparator ? concat("sep=", separator, '\n')
                                           : "",
            setup.format.header(setup.layout.header))}))
      runInOrder(table.threadCount(), [&] {
        return BatchWorker{stream, file, separator, RowRunner(setup)};
      });
    return file.finish();
  }

  SourceFlags source;
  PlanFlags plans;
  TableFlags table;
  std::optional<std::string> input, encoding;
};

} // namespace
} // namespace toolc::table

std::unique_ptr<toolc::Command> toolc::createBatch() {
  return std::make_unique<table::Batch>();
}
