// Cuts a worksheet's XML into rows without parsing it, so that several threads
// can each parse some. It relies on a rule of XML: outside comments, CDATA and
// processing instructions, every `<` starts a tag. Whether the pieces are valid
// is for expat to say.

#pragma once

#include "table/xlsx/ZipReader.h"

namespace toolc::table::xlsx {

struct RowMarkup {
  /// The `<row>` element, and anything between it and the next.
  std::string_view xml;
  /// Its number. The first is 1.
  int64_t line = 0;
  /// How many columns there are up to the last cell that holds anything. A row
  /// that has only formatting has none.
  size_t width = 0;
  bool hasFormula = false;
};

class RowScanner {
public:
  RowScanner(const ZipArchive &archive, const ZipEntry &entry)
      : stream(archive, entry), part(entry.name) {}

  /// Gives the next row, which lasts until the next call, or returns false
  /// after the last.
  Expected<bool> next(RowMarkup &row);

  /// Once the rows are over, gives the next piece of what the worksheet would
  /// be without them. Returns false at its end.
  Expected<bool> nextOfRest(std::string &piece);

private:
  /// A stretch of XML that ends where a row starts, or where the rows end.
  struct Stretch {
    size_t size = 0;
    bool isLast = false;
    /// The row that its first cell claims to be in, or 0.
    int64_t lineOfCell = 0;
    size_t width = 0;
    bool hasFormula = false;
  };

  /// Gives nothing if `xml` ends before the stretch does.
  std::optional<Stretch> scan(std::string_view xml, size_t from) const;
  Expected<Stretch> readStretch();
  Expected<int64_t> numberRow(std::string_view xml, const Stretch &stretch);

  PartStream stream;
  const std::string &part;
  /// What has been inflated, and how much of it has been given.
  std::string text;
  size_t taken = 0;
  /// What comes before the first row.
  std::string head;
  uint64_t sizeOfRest = 0;
  int64_t line = 0;
  bool isAtStart = true, areRowsOver = false;
};

} // namespace toolc::table::xlsx
