// The workbench as a library: no command line, no files and no console.

#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Plans.h"
#include "workbench/batch/CsvSink.h"
#include "workbench/batch/SummarySink.h"
#include "workbench/batch/TableSource.h"
#include "workbench/sheet/Compose.h"
#include "workbench/sheet/Document.h"
#include "workbench/study/GridSource.h"

#include <gmock/gmock.h>

#include <latch>
#include <thread>

using namespace toolc;
using namespace toolc::workbench;
using testing::ElementsAre;
using testing::HasSubstr;

namespace {

const LoadedPlans &loaded() {
  static const std::unique_ptr<LoadedPlans> plans = [] {
    Diagnostics diagnostics;
    Compilation compilation({}, diagnostics);
    compilation.add({"t.qomn", R"(plan_t(x: f64, k: f64 = 2.0) {
      meta { standard: "S", source: "1", domain: "civil", version: "2.2" }
      let y = k * x;
      assert x % 10.0 != 7.0 msg "ends in 7";
      output y label "Scaled"; })"},
                    qomn::language());
    return LoadedPlans::load(compilation, LoadedPlans::Use::SweptSheet);
  }();
  return *plans;
}

const plan::Plan &scaling() { return loaded().plans.front(); }

/// A source of the test's own, in which `x` is the row's number and `k` is 3.
struct Counting : IndexedSource {
  explicit Counting(int64_t rows)
      : IndexedSource(scaling().description, rows, {0}) {}

  struct Counter : Cursor {
    size_t fill(plan::Columns &columns, int64_t firstRow,
                size_t mostRows) override {
      for (size_t i = 0; i < mostRows; ++i) {
        columns.input(0)[i].number = static_cast<double>(firstRow + i);
        columns.input(1)[i].number = 3;
      }
      return mostRows;
    }
  };
  std::unique_ptr<Cursor> openCursor() const override {
    return std::make_unique<Counter>();
  }
};

/// A sink of the test's own, which keeps `y`, or -1 for a row that failed.
struct Keeping : RowSink {
  struct Keeper : Writer {
    explicit Keeper(Keeping &sink) : sink(sink) {}
    void add(const Block &block, const RowSource::Reader &) override {
      sink.onBlock();
      for (size_t row = 0; row < block.size; ++row)
        job.push_back(block.columns.status(row)
                          ? -1
                          : block.columns.output(0)[row].number);
    }
    bool commit() override {
      if (sink.values.size() >= sink.room)
        return false;
      sink.values.insert(sink.values.end(), job.begin(), job.end());
      job.clear();
      return true;
    }
    Keeping &sink;
    std::vector<double> job;
  };

  JobSize jobSize() const override { return {rowsPerJob, rowsPerJob}; }
  std::unique_ptr<Writer> openWriter() override {
    return std::make_unique<Keeper>(*this);
  }
  bool finish() override { return isFinished = true; }

  size_t rowsPerJob = 1000, room = SIZE_MAX;
  std::function<void()> onBlock = [] {};
  std::vector<double> values;
  bool isFinished = false;
};

/// What `Keeping` gets from the first rows of `Counting`.
std::vector<double> firstValues(int64_t rows) {
  std::vector<double> values(rows);
  for (int64_t i = 0; i < rows; ++i)
    values[i] = i % 10 == 7 ? -1 : 3.0 * i;
  return values;
}

constexpr int64_t endless = int64_t{1} << 60;

class Engine : public testing::TestWithParam<unsigned> {};
INSTANTIATE_TEST_SUITE_P(Threads, Engine, testing::Values(1, 2, 7));

TEST_P(Engine, GivesEveryRowInOrderAndTellsOfProgress) {
  Counting source(100'005);
  Keeping sink;
  std::vector<int64_t> told;
  auto onProgress = [&, caller = std::this_thread::get_id()](RowCounts counts) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    told.push_back(counts.rows);
  };
  RunResult result = runRows(scaling(), source, sink, {GetParam(), onProgress});
  EXPECT_EQ(result.outcome, Outcome::Finished);
  EXPECT_EQ(result.counts.rows, 100'005);
  EXPECT_EQ(result.counts.failed, 10'000);
  EXPECT_EQ(sink.values, firstValues(100'005));
  EXPECT_TRUE(sink.isFinished);
  ASSERT_FALSE(told.empty());
  EXPECT_TRUE(std::ranges::is_sorted(told));
  EXPECT_EQ(told.back(), 100'005);
}

TEST_P(Engine, ACancelledRunLeavesTheFirstRows) {
  Counting source(endless);
  Keeping sink;
  int64_t done = 0;
  RunResult result =
      runRows(scaling(), source, sink,
              {.threads = GetParam(),
               .onProgress = [&](RowCounts counts) { done = counts.rows; },
               .shouldCancel = [&] { return done >= 5000; }});
  EXPECT_EQ(result.outcome, Outcome::Cancelled);
  EXPECT_GE(result.counts.rows, 5000);
  EXPECT_EQ(sink.values, firstValues(result.counts.rows));
  EXPECT_FALSE(sink.isFinished);
}

TEST(Cancelling, DoesNotWaitForTheEndOfAJob) {
  Counting source(endless);
  SummarySink sink(scaling(), source);
  RunResult result =
      runRows(scaling(), source, sink,
              {.threads = 1, .shouldCancel = [] { return true; }});
  EXPECT_EQ(result.outcome, Outcome::Cancelled);
  EXPECT_EQ(result.counts.rows, 0);
  EXPECT_TRUE(sink.summary().counts.empty());
}

TEST_P(Engine, ASinkThatFailsEndsTheRun) {
  Counting source(endless);
  Keeping sink;
  sink.room = 3000;
  RunResult result = runRows(scaling(), source, sink, {GetParam()});
  EXPECT_EQ(result.outcome, Outcome::Failed);
  EXPECT_EQ(result.counts.rows, 3000);
  EXPECT_EQ(sink.values, firstValues(3000));
  EXPECT_FALSE(sink.isFinished);
}

TEST_P(Engine, SummarisesAnyIndexedSource) {
  Counting source(3'000'008);
  SummarySink sink(scaling(), source);
  runRows(scaling(), source, sink, {GetParam()});
  const Summary &summary = sink.summary();
  EXPECT_EQ(summary.counts.front(), 2'700'007);
  EXPECT_EQ(summary.counts.back(), 300'001);
  ASSERT_EQ(summary.bounds.size(), 1U);
  EXPECT_EQ(summary.bounds[0].least.row, 0);
  EXPECT_EQ(summary.bounds[0].greatest.row, 3'000'006);
  EXPECT_EQ(summary.bounds[0].greatest.value, plan::Scalar(9'000'018.0));
}

/// The other thread is held in a block until the caller's thread has been asked
/// twice: once for its own block, and once while it waits.
TEST(Cancelling, IsAskedAboutWhileOtherThreadsWork) {
  Counting source(2);
  Keeping sink;
  sink.rowsPerJob = 1;
  std::latch bothStarted(2), released(1);
  sink.onBlock = [&, caller = std::this_thread::get_id()] {
    bothStarted.arrive_and_wait();
    if (std::this_thread::get_id() != caller)
      released.wait();
  };
  int asks = 0;
  auto shouldCancel = [&] {
    if (++asks == 2)
      released.count_down();
    return asks == 2;
  };
  EXPECT_EQ(runRows(scaling(), source, sink,
                    {.threads = 2, .shouldCancel = shouldCancel})
                .outcome,
            Outcome::Cancelled);
}

class Tables : public testing::Test {
protected:
  std::variant<std::unique_ptr<TableSource>, plan::Failure>
  open(std::string_view csv, const TableOptions &options = {}) {
    auto read = [csv](size_t size) mutable {
      std::string bytes(csv.substr(0, size));
      csv.remove_prefix(bytes.size());
      return bytes;
    };
    return TableSource::open(scaling().description, {"in", read}, options,
                             diagnostics);
  }

  RunResult write(RowSource &source, CsvStyle style = {}) {
    auto append = [&](std::string_view lines) {
      text += lines;
      return true;
    };
    CsvSink sink(scaling().description, style, append, diagnostics);
    return runRows(scaling(), source, sink);
  }

  std::vector<std::string> messages() {
    std::vector<std::string> all;
    for (const Diagnostic &each : diagnostics.take())
      all.push_back(each.message);
    return all;
  }

  Diagnostics diagnostics;
  std::string text;
};

TEST_F(Tables, CsvToCsvInAnotherPunctuation) {
  auto source = std::get<0>(open("Load,tag\n1.25,a;b\n7,\"c,d\"\nnone,e\n50%\n",
                                 {.titles = {{"x", "Load"}}}));
  RunResult result = write(*source, {{';', ','}});
  EXPECT_EQ(text,
            "Load;tag;y;status;message\n"
            "1.25;\"a;b\";2,5;ok;\n"
            "7;c,d;;assertion_failed;ends in 7\n"
            "none;e;;type_error;line 4, column A: x must be a finite number, "
            "not the string `none`\n"
            "50%;;1;ok;\n");
  EXPECT_EQ(result.counts.rows, 4);
  EXPECT_EQ(result.counts.failed, 2);
  EXPECT_THAT(messages(), ElementsAre());
}

TEST_F(Tables, CsvToAnySink) {
  auto source = std::get<0>(
      open("x\n1\n17\n4\n", {.values = {{"k", plan::Scalar(10.0)}}}));
  Keeping sink;
  runRows(scaling(), *source, sink);
  EXPECT_THAT(sink.values, ElementsAre(10, -1, 40));
}

TEST_F(Tables, AGridToCsv) {
  Grid grid = std::get<Grid>(Grid::create(
      scaling().description,
      {.named = {{"k", plan::Word{"1,10"}}, {"x", plan::Word{"6:7:1"}}}}));
  GridSource source(scaling().description, grid);
  write(source);
  EXPECT_EQ(text, "k,x,y,status,message\n"
                  "1,6,6,ok,\n1,7,,assertion_failed,ends in 7\n"
                  "10,6,60,ok,\n10,7,,assertion_failed,ends in 7\n");
}

TEST_F(Tables, MistakesAreValuesOrDiagnostics) {
  EXPECT_EQ(std::get<plan::Failure>(open("k\n1\n")).error, "missing_input");
  EXPECT_THAT(
      std::get<plan::Failure>(open("x\n1\n", {.titles = {{"z", "x"}}})).summary,
      HasSubstr("`z`"));

  EXPECT_EQ(std::get<0>(open("x,x\n")), nullptr);
  EXPECT_THAT(messages(), ElementsAre("in:1: two columns are called `x`"));

  EXPECT_EQ(write(*std::get<0>(open("x,k\n1,1\n\"2"))).outcome,
            Outcome::Failed);
  EXPECT_THAT(messages(), ElementsAre("in:3: a quoted cell is never closed"));
}

TEST(Sheets, AreComposedWithNoFile) {
  Diagnostics diagnostics;
  auto compose = [&](plan::Arguments arguments) {
    return composeSheet(scaling(), loaded().outlines.front(),
                        std::move(arguments), diagnostics);
  };
  Sheet sheet =
      std::get<Sheet>(compose({.named = {{"x", plan::Word{"5:9:1"}}}}));
  EXPECT_EQ(sheet.sweep->failed, 1);
  EXPECT_THAT(sheet.plots.at(0).curve.ys,
              ElementsAre(10, 12, testing::IsNan(), 16, 18));
  SourceFile source("t.qomn", "");
  EXPECT_THAT(
      writeDocument(sheet, {{source}, DocumentFormat::Markdown}, diagnostics),
      HasSubstr(R"($y$ $= k \times x$ $= 2 \times 8$ = **16**)"));
  EXPECT_EQ(std::get<plan::Failure>(compose({})).error, "missing_input");
}

} // namespace
