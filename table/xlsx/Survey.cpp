#include "table/xlsx/Survey.h"

#include "table/xlsx/References.h"
#include "table/xlsx/RowScanner.h"
#include "table/xlsx/XmlParser.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>
#include <map>

namespace toolc::table::xlsx {
namespace {

/// Reads a worksheet without its rows.
class MergeParser : public XmlParser {
public:
  MergeParser(const ZipEntry &part, std::vector<Merge> &merges)
      : XmlParser(part.name), merges(merges) {}

private:
  void startElement(std::string_view name, int depth,
                    Attributes attributes) override {
    if (depth != 3 || name != "mergeCell")
      return;
    auto [from, to] = llvm::StringRef(attributes["ref"]).split(':');
    auto first = parseReference(from), last = parseReference(to);
    if (!first || !last)
      return;
    if (merges.size() == mostMerges)
      return refuse(tooMany("merged ranges in a sheet", mostMerges));
    merges.push_back({std::min(first->line, last->line),
                      std::max(first->line, last->line),
                      std::min(first->column, last->column),
                      std::max(first->column, last->column)});
  }

  std::vector<Merge> &merges;
};

} // namespace

/// Whether some row has more merged cells than fit in `width` columns. Filling
/// them could take any length of time.
static bool areOverlapping(std::span<const Merge> merges, size_t width) {
  std::map<int64_t, size_t> columnsByLastLine;
  size_t covered = 0;
  for (const Merge &merge : merges) {
    while (!columnsByLastLine.empty() &&
           columnsByLastLine.begin()->first < merge.firstLine)
      covered -= columnsByLastLine.extract(columnsByLastLine.begin()).mapped();
    size_t columns = std::min(merge.lastColumn + 1, width) -
                     std::min(merge.firstColumn, width);
    columnsByLastLine[merge.lastLine] += columns;
    if ((covered += columns) > width)
      return true;
  }
  return false;
}

size_t Survey::widthBelow(int64_t line) const {
  for (auto [place, width] : widestRows)
    if (place > line)
      return width;
  return 0;
}

Expected<Survey> Survey::of(const ZipArchive &archive, const ZipEntry &part) {
  Survey survey;
  RowScanner scanner(archive, part);
  RowMarkup row;
  for (bool hasMore = true; hasMore;) {
    if (Error error = scanner.next(row).moveInto(hasMore))
      return error;
    auto &widest = survey.widestRows;
    while (!widest.empty() && widest.back().second <= row.width)
      widest.pop_back();
    widest.emplace_back(row.line, row.width);
    survey.hasFormula |= row.hasFormula;
  }

  MergeParser parser(part, survey.merges);
  std::string piece;
  for (bool hasMore = true; hasMore;) {
    if (Error error = scanner.nextOfRest(piece).moveInto(hasMore))
      return error;
    if (Error error = parser.feed(piece, !hasMore))
      return error;
  }
  std::ranges::sort(survey.merges);
  // Some programs list a range twice.
  survey.merges.erase(llvm::unique(survey.merges), survey.merges.end());
  if (areOverlapping(survey.merges, survey.widthBelow(0)))
    return damaged("merged cells overlap in ", quote(part.name));
  return survey;
}

} // namespace toolc::table::xlsx
