#pragma once

#include "tools/toolc/table/Layout.h"
#include "tools/toolc/table/Results.h"

namespace toolc::table {

/// What all the rows of a batch share.
struct BatchSetup {
  const plan::Plan &plan;
  Layout layout;
  /// For each parameter, what stands in for an empty or absent cell.
  std::vector<std::optional<plan::Scalar>> fallbacks;
  ResultFormat format;
};

/// Runs a plan on records, and spells the rows of the result.
class RowRunner {
public:
  /// What ends a whole batch, and not just a row.
  struct Stop {
    int64_t line;
    std::string problem;
  };

  explicit RowRunner(const BatchSetup &setup)
      : setup(setup), columns(setup.plan, blockRows) {}

  std::optional<Stop> run(std::string_view records, int64_t firstLine,
                          Lines &lines);

private:
  struct Row {
    /// The input's cells: as they were written, or else spelt anew.
    std::string_view echo;
    const char *error = nullptr;
    const char *message = nullptr;
  };

  void read(RecordReader &record);
  plan::Slot readCell(const RecordReader &record, size_t parameter);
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
