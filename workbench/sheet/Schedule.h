// A table of cases, such as the beams of a floor, with a sheet for each.

#pragma once

#include "workbench/batch/Engine.h"
#include "workbench/batch/Results.h"
#include "workbench/batch/TableSource.h"
#include "workbench/sheet/Sheet.h"

namespace toolc::workbench {

struct Schedule {
  /// A thousand sheets are already several thousand pages.
  static constexpr size_t mostRows = 1000;

  struct Row {
    /// More would push a sheet's verdict off its first page.
    static constexpr size_t mostCells = 12;

    /// Its label, or such as "line 14" if it has none.
    std::string name() const;
    /// A name for links to its sheet.
    std::string anchor() const { return "line-" + std::to_string(line); }

    int64_t line;
    /// Its cell in the column of labels, which may be empty.
    std::string label;
    /// Its first other cells that are not empty or inputs, with their titles.
    plan::TextPairs cells;
    RowStatus::Kind status;
    /// Why it failed, or was skipped.
    std::string message;
    /// There is none if the row was skipped, or has a cell that is no input.
    std::optional<Sheet> sheet;
  };

  const plan::Description &plan;
  const plan::Outline &outline;
  /// The title of the column that labels the rows, if one does.
  std::optional<std::string> labelTitle;
  std::vector<Row> rows;
  RowCounts counts;
  /// Whoever opened the table may give its name, and its hash if it is a file.
  std::string tableName, tableSha256;
};

/// Works `plan`, which is loaded for a `SweptSheet`, out for each row of
/// `source`. `given` are the arguments that hold in every row. Gives nothing,
/// having reported why, if the table cannot be read or has too many rows.
std::optional<Schedule>
composeSchedule(const plan::Plan &plan, const plan::Outline &outline,
                TableSource &source, const plan::Arguments &given,
                Precision precision, Diagnostics &diagnostics);

} // namespace toolc::workbench
