#pragma once

#include "workbench/batch/CsvSource.h"

namespace toolc::workbench {

/// Turns the records of one job at a time into a plan's inputs.
class CsvReader : public RowSource::Reader {
public:
  explicit CsvReader(CsvSource &source)
      : source(source), structure(source.found), defaults(*source.defaults),
        bindings(source.bindings), record({}, structure.punctuation.separator) {
  }

  RowSource::Claim claim(JobSize size) override;
  bool fill(Block &block) override;
  void visitCells(const Block &block, size_t row,
                  CellVisitor &visitor) const override;
  bool commit() override;

private:
  /// What ends the whole run, and not just a row.
  struct Stop {
    int64_t line;
    std::string problem;
  };
  /// The cells of a row: its record, if that is plain, and otherwise the range
  /// [firstCell, endCell) of `cellStarts`.
  struct Row {
    std::string_view plainRecord;
    size_t firstCell = 0, endCell = 0;
  };

  void keepCells(Block &block);
  void readInputs(Block &block);
  plan::Slot readCell(Block &block, size_t parameter, std::string_view cell);
  void reject(Block &block, std::string error, std::string_view message) const;

  CsvSource &source;
  const table::Structure &structure;
  DefaultWatch defaults;
  std::vector<CsvSource::Binding> bindings;

  /// The job's text, and the record in hand.
  std::string records;
  table::RecordReader record;
  std::optional<Stop> stop;

  /// These are for the block in hand.
  std::vector<Row> rows;
  /// The cells of the rows that are not plain, end to end, and where each
  /// starts. One more start marks the end.
  std::string cellText;
  std::vector<size_t> cellStarts;
  /// The strings that the columns point to.
  std::deque<std::string> strings;
};

} // namespace toolc::workbench
