#include "driver/Languages.h"
#include "tools/toolc/Formats.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/table/Results.h"
#include "tools/toolc/table/Summary.h"
#include "tools/toolc/table/TableFlags.h"
#include "tools/toolc/table/Workers.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::table {
namespace {

/// How many points pass between changes of the slow axes. No block spans one.
int64_t periodOf(const Grid &grid) {
  int64_t period = grid.size;
  for (const Axis &axis : grid.axes)
    if (std::cmp_greater_equal(axis.stride, blockRows))
      period = std::min(period, axis.stride);
  return period;
}

/// The parameters that have one value throughout each block.
std::vector<size_t> steadyParameters(const Grid &grid) {
  std::vector<size_t> steady;
  for (const Axis &axis : grid.axes)
    if (axis.size == 1 || axis.stride >= periodOf(grid))
      steady.push_back(axis.parameter);
  std::ranges::sort(steady);
  return steady;
}

/// Takes stretches of a grid, and runs them.
struct Stretch {
  bool take() {
    begin = next;
    end = next = std::min(grid.size, next + length);
    return begin < end;
  }

  template <typename Visit>
  void forEachBlock(const Visit &visit) {
    int64_t period = periodOf(grid);
    for (int64_t point = begin; point < end;) {
      int64_t count =
          std::min({int64_t{blockRows}, end - point, period - point % period});
      visit(point, count, runner.run(point, count));
      point += count;
    }
  }

  const Grid &grid;
  GridRunner runner;
  int64_t &next;
  int64_t length, begin = 0, end = 0;
};

struct TableWorker : Stretch {
  void work() {
    lines.text.clear();
    lines.rows = lines.failed = 0;
    forEachBlock([&](int64_t, size_t count, int64_t) {
      for (size_t row = 0; row < count; ++row) {
        for (const Axis &axis : grid.named())
          format.appendValue(lines.text,
                             runner.columns.source(axis.parameter)[row],
                             axis.type);
        format.finishRow(lines, runner.columns, row);
      }
    });
  }
  bool deliver() { return file.write(lines); }

  const ResultFormat &format;
  ResultFile &file;
  Lines lines;
};

struct SummaryWorker : Stretch {
  void work() {
    part.emplace(plan, grid);
    forEachBlock([&](int64_t point, size_t count, int64_t failed) {
      part->add(runner.columns, point, count, failed);
    });
  }
  bool deliver() {
    whole.add(*part);
    progress.show(end);
    return true;
  }

  const plan::Description &plan;
  Summary &whole;
  Progress &progress;
  std::optional<Summary> part;
};

class Sweep : public Command {
  void declare(Flags &flags) override {
    flags.add("--summary", summarizes,
              "Print counts of each status and each output's extremes, not "
              "every row");
    table.declare(flags);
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
    auto chosen = plans.choose(compilation, operands.subspan(1), console);
    if (auto *status = std::get_if<ExitStatus>(&chosen))
      return *status;
    const auto &[description, arguments] = std::get<PlanChoice>(chosen);
    auto grid = Grid::create(description, arguments);
    if (auto *failure = std::get_if<plan::Failure>(&grid))
      return plans.respond(*failure, console);
    if (auto *malformed = std::get_if<plan::Malformed>(&grid))
      return console.failUsage(malformed->message);
    // Lists are what a sweep is for, but nobody lists `000` or `05`.
    for (auto [axis, argument] :
         llvm::zip_equal(std::get<Grid>(grid).named(), arguments.named)) {
      llvm::StringRef text = std::get<plan::Word>(argument.second).text;
      llvm::StringRef rest = text.split(",0").second;
      if (auto warning = explainUnclearList(argument.first, text);
          warning && axis.type <= plan::ValueType::I64 && !rest.empty() &&
          llvm::isDigit(rest[0]))
        console.warn(diag::unclearList, *warning);
    }
    return sweep(compilation, std::get<Grid>(grid), console);
  }

  ExitStatus sweep(Compilation &compilation, const Grid &grid,
                   Console &console) const {
    auto loaded = LoadedPlans::load(compilation, LoadedPlans::Use::Batch,
                                    steadyParameters(grid));
    if (!loaded)
      return console.printDiagnostics();
    const plan::Plan &plan = loaded->plans.front();
    return summarizes ? summarize(plan, grid, console)
                      : tabulate(plan, grid, console);
  }

  ExitStatus tabulate(const plan::Plan &plan, const Grid &grid,
                      Console &console) const {
    char mark = table.overrides().decimalMark.value_or('.');
    ResultFormat format(
        plan.description,
        table.outputDialect(
            {table.overrides().separator.value_or(mark == ',' ? ';' : ','),
             mark}));
    if (format.dialect.separator != table.overrides().separator)
      console.ignore({"--delimiter"}, "a `.tsv` file has tabs");
    std::vector<std::string> names;
    for (const Axis &axis : grid.named())
      names.push_back(plan.description.parameters[axis.parameter].name);
    ResultFile file(*table.output, console, grid.size);
    int64_t next = 0;
    auto length = std::min<int64_t>(format.rowsPerJob(0), 1 << 13);
    if (file.write({format.header(names, console.diagnostics)}))
      runInOrder(table.threadCount(), [&] {
        return TableWorker{
            {grid, {plan, grid, blockRows}, next, length}, format, file};
      });
    return file.finish();
  }

  ExitStatus summarize(const plan::Plan &plan, const Grid &grid,
                       Console &console) const {
    Summary summary(plan.description, grid);
    Progress progress(console, /*isWanted=*/true, grid.size);
    int64_t next = 0;
    runInOrder(table.threadCount(), [&] {
      return SummaryWorker{{grid, {plan, grid, blockRows}, next, 1 << 20},
                           plan.description,
                           summary,
                           progress};
    });
    progress.clear();
    GridRunner runner(plan, grid, blockRows);
    summary.locate(runner);

    std::string text;
    if (JsonWriter json(text, JsonWriter::Layout::Indented);
        plans.wantsJson(console))
      summary.write(json);
    text = text.empty() ? summary.format() : text + '\n';
    if (!writeFile(*table.output, text, console.diagnostics))
      return console.printDiagnostics();
    return summary.hasFailures() ? ExitStatus::Failed : ExitStatus::Success;
  }

  SourceFlags source;
  PlanFlags plans;
  TableFlags table;
  bool summarizes = false;
};

} // namespace
} // namespace toolc::table

std::unique_ptr<toolc::Command> toolc::createSweep() {
  return std::make_unique<table::Sweep>();
}
