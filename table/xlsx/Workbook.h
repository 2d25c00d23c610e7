// The parts that a workbook's sheets share. They are found through the
// package's relationships, so their names do not matter.

#pragma once

#include "table/xlsx/NumberFormat.h"
#include "table/xlsx/ZipReader.h"

namespace toolc::table::xlsx {

struct Sheet {
  std::string name;
  /// Null for a chart, or for any other sheet that is not a worksheet.
  const ZipEntry *part = nullptr;
  bool isHidden = false;
};

/// The text of most cells, which refer to it by number.
struct SharedStrings {
  size_t size() const { return starts.size() - 1; }
  std::string_view operator[](size_t index) const {
    return {text.data() + starts[index], text.data() + starts[index + 1]};
  }

  /// The strings end to end, and where each starts. One more start marks the
  /// end.
  std::string text;
  std::vector<uint32_t> starts = {0};
  size_t longest = 0;
};

struct Workbook {
  /// A file that is some other kind of zip archive is named in the error.
  static Expected<std::unique_ptr<Workbook>> open(ZipArchive archive);

  /// The places in `formats` that every workbook fills alike.
  enum : uint32_t { General, IsoDate, IsoDateAndTime, IsoTime };

  ZipArchive archive;
  /// In the order of their tabs.
  std::vector<Sheet> sheets;
  SharedStrings strings;
  /// No two are the same.
  std::vector<NumberFormat> formats;
  /// For each style that a cell may have, its place in `formats`.
  std::vector<uint32_t> formatOfStyle;
  bool countsFrom1904 = false;
  /// The program that wrote it asks for every formula to be calculated when it
  /// is opened, as one that calculates nothing itself does.
  bool awaitsCalculation = false;
  /// It was saved without its formulas being brought up to date.
  bool mayBeStale = false;
};

} // namespace toolc::table::xlsx
