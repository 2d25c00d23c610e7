// Any table is refused, or gives one whole row of results for each of its rows.

#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Plans.h"
#include "test/fuzz/Fuzz.h"
#include "tools/toolc/table/Rows.h"

#include <sys/mman.h>
#include <unistd.h>

using namespace toolc;
using namespace toolc::table;

static const plan::Plan &everyType() {
  static const std::unique_ptr<LoadedPlans> loaded = [] {
    Diagnostics diagnostics;
    Compilation compilation({}, diagnostics);
    compilation.add({"t", R"(plan_t(x: f64, y: f32, n: i64, b: bool, s: str) {
      meta { standard: "S", source: "1", domain: "civil", version: "2.2" }
      let q = x / y; assert n >= 0 msg "=n"; output q label "q"; output s label "s"; })"},
                    qomn::language());
    return LoadedPlans::load(compilation, LoadedPlans::Use::Batch);
  }();
  return loaded->plans.front();
}

void fuzz(const std::string &input) {
  static const int memory = memfd_create("table", 0);
  require(ftruncate(memory, 0) == 0 &&
              pwrite(memory, input.data(), input.size(), 0) ==
                  std::ssize(input),
          "no file");
  Diagnostics diagnostics;
  TextStream stream(
      *InputFile::open("/proc/self/fd/" + std::to_string(memory), diagnostics),
      "t", {}, diagnostics);
  const plan::Plan &plan = everyType();
  std::optional<Layout> layout = findLayout(stream, plan.description, {});
  if (!layout || diagnostics.hasErrors())
    return require(diagnostics.hasErrors(), "refused, with no error");

  BatchSetup setup{plan,
                   *layout,
                   {1.0, 2.0, int64_t{3}, true, std::string("s")},
                   {plan.description, layout->dialect},
                   std::vector(5, plan::PercentReading::AsWritten)};
  DefaultWatch defaults(plan.description, setup.layout, {0, 1, 2, 3, 4});
  char separator = layout->dialect.separator;
  Lines whole, halves;
  if (RowRunner(setup, defaults).run(stream.text, 1, whole))
    return;
  int64_t rows = 0;
  for (RecordReader row(whole.text, separator); row.next(); ++rows)
    require(row.cells.size() == layout->header.size() + 4 &&
                std::ranges::none_of(row.cells, isFormula),
            whole.text);
  require(rows == whole.rows, whole.text);

  std::string_view text = stream.text,
                   first = text.substr(
                       0, wholeRecords(text.substr(0, text.size() / 2),
                                       separator));
  RowRunner(setup, defaults).run(first, 1, halves);
  RowRunner(setup, defaults)
      .run(text.substr(first.size()), 1 + countLineBreaks(first), halves);
  require(halves.text == whole.text, "cutting it into blocks changed it");
}
