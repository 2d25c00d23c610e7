#pragma once

#include "workbench/batch/TableSource.h"

#include <deque>

namespace toolc::workbench {

/// Turns the records of one job at a time into a plan's inputs.
class TableReader : public RowSource::Reader {
public:
  explicit TableReader(TableSource &source)
      : source(source), structure(source.found), defaults(*source.defaults),
        bindings(source.bindings), job(source.rows->openReader()),
        separator(source.rows->csvSpelling()
                      .value_or(table::CsvSpelling())
                      .separator) {}

  RowSource::Claim claim(JobSize size) override;
  bool fill(Block &block) override;
  void visitCells(const Block &block, size_t row,
                  CellVisitor &visitor) const override;
  int64_t lineOf(size_t row) const override { return rows[row].line; }
  bool commit() override;

private:
  /// What ends the whole run, and not just a row.
  struct Stop {
    int64_t line;
    std::string problem;
  };
  /// The cells of a row: its record, if that is plain, and otherwise the range
  /// [firstCell, endCell) of `cells`.
  struct KeptRow {
    int64_t line;
    std::string_view plainRecord;
    size_t firstCell = 0, endCell = 0;
  };

  void keepCells(Block &block);
  void readInputs(Block &block);
  plan::Slot readCell(Block &block, size_t parameter, const table::Cell &cell);
  void reject(Block &block, std::string error, std::string_view message) const;

  TableSource &source;
  const table::Structure &structure;
  DefaultWatch defaults;
  std::vector<TableSource::Binding> bindings;

  std::unique_ptr<table::Table::Reader> job;
  char separator;
  /// The row in hand.
  table::Row record;
  std::optional<Stop> stop;

  /// These are for the block in hand.
  std::vector<KeptRow> rows;
  std::vector<table::Cell> cells;
  /// The strings that the columns point to.
  std::deque<std::string> strings;
};

} // namespace toolc::workbench
