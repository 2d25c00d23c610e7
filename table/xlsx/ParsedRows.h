#pragma once

#include "table/xlsx/Workbook.h"

#include "llvm/Support/Allocator.h"

namespace toolc::table::xlsx {

struct PlacedCell {
  size_t column;
  Cell cell;
};

/// The cells of some rows of a worksheet.
class ParsedRows {
public:
  /// Replaces the rows with those of `xml`, a series of `<row>` elements from
  /// the worksheet `part`. After a failure it has the rows before the fault.
  Error parse(std::string_view xml, const Workbook &workbook,
              std::string_view part);

  size_t size() const { return starts.size() - 1; }
  /// The cells that hold anything, from left to right. Their text lasts until
  /// the next `parse`.
  std::span<const PlacedCell> operator[](size_t row) const {
    return {cells.begin() + starts[row], cells.begin() + starts[row + 1]};
  }

private:
  class Parser;

  std::vector<PlacedCell> cells;
  /// Where each row starts in `cells`. One more start marks the end.
  std::vector<ptrdiff_t> starts = {0};
  llvm::BumpPtrAllocator texts;
};

} // namespace toolc::table::xlsx
