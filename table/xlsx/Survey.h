#pragma once

#include "table/xlsx/ZipReader.h"

namespace toolc::table::xlsx {

/// Cells that a worksheet shows as one, which has the value of the first.
struct Merge {
  auto operator<=>(const Merge &) const = default;

  int64_t firstLine, lastLine;
  size_t firstColumn, lastColumn;
};

/// What is known only at the end of a worksheet, and is needed at its start.
struct Survey {
  /// Goes through the whole worksheet, without parsing its cells. So a wrong
  /// checksum or a broken limit is found before any row is used.
  static Expected<Survey> of(const ZipArchive &archive, const ZipEntry &part);

  /// How many columns there are, in the rows below `line`, up to the last that
  /// holds anything. The worksheet's own `dimension` is often wrong.
  size_t widthBelow(int64_t line) const;

  /// The line and the width of each row that is wider than all below it.
  std::vector<std::pair<int64_t, size_t>> widestRows;
  /// In the order of their first lines.
  std::vector<Merge> merges;
  bool hasFormula = false;
};

} // namespace toolc::table::xlsx
