#pragma once

#include "workbench/batch/TableSource.h"

#include <deque>

namespace toolc::workbench {

/// Turns the rows of one job at a time into a plan's inputs.
class TableReader : public RowSource::Reader {
public:
  explicit TableReader(TableSource &source);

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

  void dropEarlierResults();
  void addRow(Block &block);
  void skip(Block &block, std::string reason);
  void keepCells(Block &block);
  void readInputs(Block &block);
  plan::Slot readCell(Block &block, size_t parameter, const table::Cell &cell);
  plan::Slot keepValue(size_t parameter, qomn::CellValue value);
  void reject(Block &block, std::string error, size_t column,
              std::string_view message) const;
  void stopAtRow(std::string problem);

  TableSource &source;
  const qomn::InputTable &input;
  const size_t width;
  const char separator;
  const std::string_view lineNoun;
  DefaultWatch defaults;
  std::vector<TableSource::Binding> bindings;

  /// These are for the job in hand.
  std::unique_ptr<table::Table::Reader> job;
  std::vector<Finding> findings;
  /// By parameter: the currency of its last sum of money.
  std::vector<const table::Currency *> currencies;
  std::optional<Stop> stop;

  /// These are for the block in hand.
  std::vector<KeptRow> rows;
  std::vector<table::Cell> cells;
  /// The strings that the columns point to.
  std::deque<std::string> strings;

  /// The row in hand.
  table::Row record;
};

} // namespace toolc::workbench
