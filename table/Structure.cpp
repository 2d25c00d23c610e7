#include "table/Structure.h"

#include "runtime/support/Text.h"
#include "table/Records.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::table {

/// Weighs the wanted columns' cells, and finds how many columns hold anything.
static void sampleRows(Table &table, Structure &structure,
                       std::span<const WantedColumn> wanted, size_t &width) {
  constexpr size_t usualBytes = 3 << 18, enoughVotes = 100;
  using enum Evidence;
  std::map<Evidence, size_t> votes;
  // For each column, its clear points less its clear commas.
  std::map<size_t, int64_t> leanings;
  size_t bytes = 0;
  table.preview([&](const Row &row) {
    for (size_t i = width;
         i < std::min(row.cells.size(), structure.header.size()); ++i)
      width = row[i].isBlank() ? width : i + 1;
    for (auto [each, column] : llvm::zip_equal(wanted, structure.columns))
      if (column && row[*column].isText() && !each.isText &&
          votes[Point] + votes[Comma] < enoughVotes) {
        std::string_view cell = row[*column].text;
        Evidence evidence =
            evidenceOf(each.takesUnits ? splitUnit(cell).number : cell);
        ++votes[evidence];
        leanings[*column] += (evidence == Point) - (evidence == Comma);
      }
    bytes +=
        1 + (row.record.empty() ? 16 * row.cells.size() : row.record.size());
    // Only an unclear cell is worth holding much of the file for.
    return bytes < usualBytes ||
           (!structure.isMarkSettled && votes[Point] == votes[Comma] &&
            votes[UnclearPoint] + votes[UnclearComma] > 0);
  });
  bool semicolonsCount =
      table.csvSpelling().value_or(CsvSpelling()).suggestsDecimalComma;
  if (structure.isMarkSettled)
    return;
  structure.isMarkSettled = votes[Point] != votes[Comma];
  if (structure.isMarkSettled ? votes[Comma] > votes[Point] : semicolonsCount)
    structure.decimalMark = ',';
  for (auto [column, leaning] : leanings)
    if (structure.decimalMark == ',' ? leaning > 0 : leaning < 0)
      structure.disputed.insert(column);
}

bool Structure::isInDoubt(std::string_view cell, size_t column) const {
  if (isMarkSettled && !disputed.contains(column))
    return false;
  Evidence evidence = evidenceOf(cell);
  if (disputed.contains(column) && (evidence == Evidence::UnclearPoint ||
                                    evidence == Evidence::UnclearComma))
    return true;
  if (isMarkSettled)
    return false;
  if (decimalMark == ',')
    return evidence == Evidence::Point || evidence == Evidence::UnclearPoint;
  return evidence == Evidence::Comma || evidence == Evidence::UnclearComma;
}

std::optional<Structure> findStructure(Table &table,
                                       std::span<const WantedColumn> wanted,
                                       std::optional<char> decimalMark) {
  Structure structure{.decimalMark = decimalMark.value_or('.'),
                      .isMarkSettled = decimalMark.has_value()};
  HeaderMatcher matcher(wanted);
  std::map<size_t, std::vector<size_t>> best;
  size_t count = 0;
  table.preview([&](const Row &row) {
    if (row.isBlank() || holdsOnlySeparators(row.record))
      return true;
    auto matches = matcher.match(row.cells);
    if (count == 0 || matches.size() > best.size()) {
      best = std::move(matches);
      structure.headerLine = row.line;
      structure.header.clear();
      for (const Cell &cell : row.cells)
        structure.header.emplace_back(cell.text);
    }
    return ++count < farthestHeader;
  });
  if (count == 0) {
    table.fail(1, "the table is empty", "a row must name the parameters");
    return std::nullopt;
  }
  structure.columns.resize(wanted.size());
  for (const auto &[index, found] : best) {
    if (found.size() > 1) {
      table.fail(structure.headerLine,
                 "two columns are called " +
                     quote(trim(structure.header[found[0]])));
      return std::nullopt;
    }
    structure.columns[index] = found[0];
  }
  table.dropThrough(structure.headerLine);

  size_t width = structure.header.size();
  while (width > 1 && trim(structure.header[width - 1]).empty())
    --width;
  sampleRows(table, structure, wanted, width);
  structure.header.resize(std::max(width, table.width()));
  return structure;
}

} // namespace toolc::table
