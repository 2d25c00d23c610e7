// Tells the rows that are data from those that people put among them.

#pragma once

#include "languages/qomn/rows/InputTable.h"
#include "table/Totals.h"

namespace toolc::qomn {

enum class RowKind : uint8_t {
  Data,
  /// Data with every input, but whose label could be that of a total.
  DoubtfulTotal,
  Total,
  /// Such as a subheading or a note.
  NoInput,
  RepeatedHeader,
  /// It gives the columns other titles or units, so the rows after it would be
  /// misread.
  OtherHeader,
};

/// What is wrong with a row that is an `OtherHeader`.
constexpr std::string_view otherHeaderProblem =
    "this row gives the columns other titles or units than the header does; "
    "put the rows below it in a table of their own";

class RowClassifier {
public:
  explicit RowClassifier(const InputTable &table);

  /// `row` is not blank. Any thread may ask.
  RowKind classify(const table::Row &row) const;
  /// The parameter that reads a column, or null.
  const WantedColumn *readerOf(size_t column) const { return readers[column]; }

private:
  /// What the cells of a row's inputs hold, if none holds a value.
  struct Contents {
    size_t dashes = 0;
    /// The inputs whose cells hold words, and how many of those take a string.
    std::vector<const ColumnMatch *> worded;
    size_t strings = 0;
    bool lacksRequired = false;
  };

  const WantedColumn &parameterOf(const ColumnMatch &column) const {
    return table.wanted[column.match.wanted];
  }
  table::TotalLabel findTotalLabel(const table::Row &row) const;
  std::optional<Contents> findContents(const table::Row &row) const;
  std::optional<RowKind> classifyAsHeader(const table::Row &row,
                                          const Contents &contents) const;
  bool isRemark(const table::Row &row, const Contents &contents) const;

  const InputTable &table;
  std::vector<const ColumnMatch *> inputs;
  std::vector<const WantedColumn *> readers;
  std::vector<size_t> numberColumns;
  bool requiresInput = false;
};

} // namespace toolc::qomn
