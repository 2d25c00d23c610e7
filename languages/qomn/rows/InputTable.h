// A table that someone saved, with its columns joined to parameters.

#pragma once

#include "languages/qomn/rows/HeaderRows.h"
#include "table/Structure.h"

namespace toolc::qomn {

/// Some columns that stand side by side.
struct ColumnRange {
  size_t first = 0, count = 0;
};

struct InputOptions {
  /// Its `countNamed` need not be set.
  table::OpenOptions file;
  std::optional<char> decimalMark;
  /// Whether a title such as `Dimensions (mm)` gives its unit to the columns
  /// below it. If not, it gets a warning where that would matter.
  bool convertsByGroup = true;
  /// Is shown the main row of the header and the next rows, and gives the last
  /// columns if they hold results that are to be replaced.
  std::function<std::optional<ColumnRange>(std::span<const table::Row>)>
      findResults;
};

/// What the user should be told of how a column is read.
struct ColumnNotice {
  enum class Kind : uint8_t {
    /// Its parameter, or its unit, was inferred from little.
    Inferred,
    /// It may be in a unit that it is not read in.
    UnclearUnit,
  };

  Kind kind;
  std::string message;
  /// For the user of a command. It may be empty.
  std::string fix;
};

class InputTable {
public:
  /// Reads up to the end of the header. Gives null on a failure, which is
  /// reported. A parameter that has no column is no failure.
  static std::unique_ptr<InputTable> open(table::Input input,
                                          std::vector<WantedColumn> wanted,
                                          InputOptions options,
                                          const table::ProblemHandler &report);

  /// `line` for CSV, and `row` for a workbook.
  std::string_view lineNoun() const {
    return rows->csvSpelling() ? "line" : "row";
  }

  const std::vector<WantedColumn> wanted;
  const TitleMatcher matcher;
  std::unique_ptr<table::Table> rows;
  /// Its header has one title for each column, with the column's unit.
  table::Structure structure;
  int64_t headerLine = 1;
  /// The column of each wanted parameter, if the table has it.
  std::vector<std::optional<ColumnMatch>> columns;
  /// For each of those, its cells in the rows of the header.
  std::vector<std::vector<std::string>> headerCells;
  /// The columns of earlier results. `structure` leaves them out.
  ColumnRange results;
  std::vector<ColumnNotice> notices;

private:
  explicit InputTable(std::vector<WantedColumn> parameters)
      : wanted(std::move(parameters)), matcher(wanted) {}

  bool readHeader(const InputOptions &options);
  bool losesColumn(const HeaderRows &whole, const HeaderRows &part) const;
  bool chooseColumns(const HeaderRows &header);
  bool requireOneUnit(const ColumnMatch &column);
  void takeUnitOfGroup(const HeaderRows &header, bool converts,
                       ColumnMatch &column);
  void noteInference(const ColumnMatch &column);
};

} // namespace toolc::qomn
