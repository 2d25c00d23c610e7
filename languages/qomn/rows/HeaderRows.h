// The rows that make up a header. Merged cells spread one over several:
//
//     Line   Flow    Pipe            the row above, which groups columns
//            Q       D      L        the main row, which names the most
//            L/s     mm     m        a row of units

#pragma once

#include "languages/qomn/rows/Titles.h"

namespace toolc::qomn {

/// A parameter that a column could be read for.
struct ColumnMatch {
  size_t column;
  /// Its `unit` may be from a row of units.
  TitleMatch match;
  /// What was matched, as `--column` would take it.
  std::string title;
  /// Whether `title` lacks the unit, which another row states.
  bool isUnitApart = false;
  /// The unit that a row of units states, if `title` states one too.
  std::string secondUnit;
};

/// Whether `cell` is a number of some kind, and so no part of a header.
bool holdsNumber(const table::Cell &cell);

class HeaderRows {
public:
  /// `rows` are the table's first that are not blank, and `main` is the place
  /// of the main row among them. The columns from `firstResult` on hold earlier
  /// results, and are not read.
  HeaderRows(std::span<const table::Row> rows, size_t main,
             std::span<const WantedColumn> wanted, const TitleMatcher &matcher,
             std::optional<size_t> firstResult);

  /// For each column, the parameters that it names best.
  const std::vector<std::vector<ColumnMatch>> &matches() const { return found; }
  int64_t lastLine() const { return rows[last].line; }

  /// What the column's cells say, from the top down.
  std::vector<std::string> cellsOf(size_t column) const;
  /// One title for a column that no parameter reads.
  std::string joinTitle(size_t column) const;

  /// The cell above the main row that may give its unit to `column`, as
  /// `Dimensions (mm)` does. Empty if there is none.
  std::string_view findGroup(size_t column) const;
  /// Whether that cell is alone in its row, and so may be the table's own
  /// title.
  bool isGroupAlone() const { return !hasRowAbove; }

private:
  struct Stack {
    std::vector<std::string> titles;
    std::string unit;
  };

  Stack stackOf(size_t column) const;
  std::vector<ColumnMatch> matchColumn(size_t column) const;
  bool suitsCells(const WantedColumn &parameter, size_t column) const;
  /// Fills `found`, and returns how many parameters are named.
  size_t matchColumns();
  std::vector<const WantedColumn *> candidatesOf(size_t column) const;
  bool isRowOfUnits(const table::Row &row) const;
  bool repeatsNames(const table::Row &row) const;
  bool takeNextRow(size_t &named);

  std::span<const table::Row> rows;
  size_t main, last;
  std::span<const WantedColumn> wanted;
  const TitleMatcher &matcher;
  std::optional<size_t> firstResult;
  bool hasRowAbove = false, isAboveUnits = false;
  std::optional<size_t> rowOfUnits;
  std::vector<std::vector<ColumnMatch>> found;
};

} // namespace toolc::qomn
