#pragma once

#include "workbench/batch/Rows.h"

namespace toolc::workbench {

/// A source that can give any of its rows from the row's number alone, as a
/// grid can. It rejects no row.
class IndexedSource : public RowSource {
public:
  /// One thread's way to the rows.
  class Cursor {
  public:
    virtual ~Cursor() = default;
    /// Writes or lends the inputs of the rows from `firstRow` on, and returns
    /// how many: at least one, and at most `mostRows`. It gets the same
    /// `columns` every time. Asked for rows that it once gave together, it
    /// gives them together again.
    virtual size_t fill(plan::Columns &columns, int64_t firstRow,
                        size_t mostRows) = 0;
  };

  /// `shown` lists the parameters that are the source's own columns.
  IndexedSource(const plan::Description &plan, int64_t rows,
                std::vector<size_t> shown)
      : plan(plan), rows(rows), shown(std::move(shown)) {}

  virtual std::unique_ptr<Cursor> openCursor() const = 0;

  std::vector<std::string> columnNames() const final;
  std::string columnUnit(size_t column) const final {
    return plan.parameters[shown[column]].unit;
  }
  std::unique_ptr<Reader> openReader() final;

private:
  class RangeReader;

  const plan::Description &plan;
  int64_t rows;
  std::vector<size_t> shown;
  int64_t firstUnclaimed = 0;
};

} // namespace toolc::workbench
