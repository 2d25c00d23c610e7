// Any table is refused, or gives one whole row of results for each of its rows.

#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Plans.h"
#include "test/fuzz/Fuzz.h"
#include "workbench/batch/CsvSink.h"
#include "workbench/batch/TableSource.h"

using namespace toolc;
using namespace toolc::workbench;

static const plan::Plan &everyType() {
  static const std::unique_ptr<LoadedPlans> loaded = [] {
    Diagnostics diagnostics;
    Compilation compilation({}, diagnostics);
    compilation.add(
        {"t",
         R"(plan_t(x: f64 = 1.0, y: f32 = 2.0, n: i64 = 3, b: bool = true, s: str = "s") {
      meta { standard: "S", source: "1", domain: "civil", version: "2.2" }
      let q = x / y; assert n >= 0 msg "=n"; output q label "q"; output s label "s"; })"},
        qomn::language());
    return LoadedPlans::load(compilation, LoadedPlans::Use::Batch);
  }();
  return loaded->plans.front();
}

namespace {
/// Asks for jobs of a few rows, so that a table is cut in many places.
struct FinelyCutSink : CsvSink {
  using CsvSink::CsvSink;
  JobSize jobSize() const override { return {4, 4}; }
};
} // namespace

/// The results, unless the table is refused.
template <typename Sink>
static std::optional<std::string> resultsOf(std::string_view input) {
  const plan::Plan &plan = everyType();
  TableOptions options;
  for (const plan::Parameter &parameter : plan.description.parameters)
    options.percents[parameter.name] = plan::PercentReading::AsWritten;
  auto read = [&](size_t size) {
    std::string bytes(input.substr(0, size));
    input.remove_prefix(bytes.size());
    return bytes;
  };
  Diagnostics diagnostics;
  auto source = std::get<std::unique_ptr<TableSource>>(
      TableSource::open(plan.description, {"t", read}, options, diagnostics));
  require(!source == diagnostics.hasErrors(), "refused, with no error");
  if (!source)
    return std::nullopt;

  table::Punctuation punctuation{
      source->table()->csvSpelling().value_or(table::CsvSpelling()).separator,
      source->decimalMark()};
  std::string text;
  auto write = [&](std::string_view lines) {
    text += lines;
    return true;
  };
  Sink sink(plan.description, {punctuation}, write, diagnostics);
  RunResult result = runRows(plan, *source, sink, {.threads = 1});
  require((result.outcome == Outcome::Failed) == diagnostics.hasErrors(),
          "stopped, with no error");
  if (result.outcome != Outcome::Finished)
    return std::nullopt;

  int64_t lines = 0;
  for (table::RecordReader row(text, punctuation.separator); row.next();
       ++lines)
    require(row.cells.size() == source->columnNames().size() + 4 &&
                std::ranges::none_of(row.cells, table::isFormula),
            text);
  require(lines == result.counts.rows + 1, text);
  return text;
}

void fuzz(const std::string &input) {
  require(resultsOf<CsvSink>(input) == resultsOf<FinelyCutSink>(input),
          "cutting it into jobs changed it");
}
