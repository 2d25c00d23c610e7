#pragma once

#include "runtime/plan/Percent.h"
#include "tools/toolc/table/Defaults.h"
#include "tools/toolc/table/Results.h"

namespace toolc::table {

/// What all the rows of a batch share.
struct BatchSetup {
  const plan::Plan &plan;
  Layout layout;
  /// For each parameter, what stands in for an empty or absent cell.
  std::vector<std::optional<plan::Scalar>> fallbacks;
  ResultFormat format;
  /// For each parameter, how a cell such as `6.5%` is read.
  std::vector<plan::PercentReading> percents;
};

/// Runs a plan on records, and spells the rows of the result.
class RowRunner {
public:
  /// What ends a whole batch, and not just a row.
  struct Stop {
    int64_t line;
    std::string problem;
  };

  RowRunner(const BatchSetup &setup, DefaultWatch defaults)
      : defaults(std::move(defaults)), setup(setup),
        columns(setup.plan, blockRows) {}

  std::optional<Stop> run(std::string_view records, int64_t firstLine,
                          Lines &lines);

  DefaultWatch defaults;

private:
  struct Row {
    /// The input's cells: as they were written, or else spelt anew.
    std::string_view echo;
    /// How many cells a short row lacks.
    size_t missing = 0;
    const char *error = nullptr;
    const char *message = nullptr;
  };

  void read(RecordReader &record);
  plan::Slot readCell(const RecordReader &record, size_t parameter);
  std::string readPercent(const RecordReader &record, size_t parameter,
                          const std::string &fraction);
  void fail(const RecordReader &record, std::string error,
            std::string_view message);
  void flush(Lines &lines);
  const std::string &keep(std::string text) {
    return kept.emplace_back(std::move(text));
  }

  const BatchSetup &setup;
  plan::Columns columns;
  std::vector<Row> rows;
  /// The text that `rows` and `columns` point to.
  std::deque<std::string> kept;
  std::optional<Stop> stop;
};

} // namespace toolc::table
