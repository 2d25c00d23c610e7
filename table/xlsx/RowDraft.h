#pragma once

#include "table/Table.h"
#include "table/xlsx/Styles.h"

namespace toolc::table::xlsx {

/// The XML of some rows, which lacks only their numbers. A thread can draft its
/// rows before it is known how many come above them.
class RowDraft {
public:
  /// Every row must be given this many cells.
  explicit RowDraft(size_t columns) : widths(columns) {}

  void beginRow(Look look);
  void addBlank();
  /// It is never a formula.
  void addText(std::string_view text, uint32_t format = 0);
  /// With every bit. A number that is not finite becomes the error `#NUM!`.
  void addNumber(double number, uint32_t format = 0);
  void addBoolean(bool isTrue);
  /// A cell from a workbook. A formula that has no value becomes its text.
  void addCell(const Cell &cell);
  void endRow();

  /// The XML, with the first row as number `firstLine`.
  std::string numbered(int64_t firstLine) const;

  size_t column() const { return nextColumn; }

  int64_t rows = 0;
  /// For each column, about how many characters its widest cell shows.
  std::vector<size_t> widths;
  /// The formats that cells have, but for `General` and `quotedFormat`.
  std::set<uint32_t> formats;
  /// The column of the first text that is too long for Excel, if any is.
  std::optional<size_t> overlongColumn;

private:
  /// Makes the column of the next cell at least so wide.
  void widen(size_t width) {
    widths[nextColumn] = std::max(widths[nextColumn], width);
  }
  void openCell(uint32_t format, size_t width);
  void addValue(std::string_view type, std::string_view value, uint32_t format,
                size_t width);

  std::string xml;
  size_t cells = 0, nextColumn = 0;
  Look look = Look::Plain;
};

} // namespace toolc::table::xlsx
