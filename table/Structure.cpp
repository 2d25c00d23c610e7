#include "table/Structure.h"

#include "runtime/support/Text.h"

#include <map>

namespace toolc::table {

namespace {
/// What the cells so far say of the decimal mark.
struct Votes {
  void add(const Cell &cell, size_t column) {
    constexpr size_t enough = 100;
    if (!cell.isText() || points + commas == enough ||
        cell.text.find_first_of(".,") == std::string_view::npos)
      return;
    std::optional<Amount> amount = splitAmount(cell.text);
    Evidence evidence = amount ? evidenceOf(amount->digits) : Evidence::None;
    points += evidence == Evidence::Point;
    commas += evidence == Evidence::Comma;
    hasUnclear |= isUnclear(evidence);
    leanings[column] +=
        (evidence == Evidence::Point) - (evidence == Evidence::Comma);
  }

  size_t points = 0, commas = 0;
  bool hasUnclear = false;
  /// For each column, its clear points less its clear commas.
  std::map<size_t, int64_t> leanings;
};
} // namespace

/// About how much memory a preview holds for `row`.
static size_t sizeOf(const Row &row) {
  constexpr size_t cellBytes = 16;
  return 1 + (row.record.empty() ? cellBytes * row.cells.size()
                                 : row.record.size());
}

Structure findStructure(Table &table, std::vector<std::string> header,
                        std::span<const size_t> numberColumns,
                        std::optional<char> decimalMark) {
  size_t width = header.size();
  while (width > 1 && trim(header[width - 1]).empty())
    --width;
  Votes votes;
  constexpr size_t usualBytes = 3 << 18;
  size_t bytes = 0;
  table.preview([&](const Row &row) {
    for (size_t i = width; i < std::min(row.cells.size(), header.size()); ++i)
      width = row[i].isBlank() ? width : i + 1;
    for (size_t column : numberColumns)
      votes.add(row[column], column);
    // Only an unclear cell is worth holding much of the file for.
    return (bytes += sizeOf(row)) < usualBytes ||
           (!decimalMark && votes.hasUnclear && votes.points == votes.commas);
  });
  header.resize(std::max(width, table.width()));
  if (decimalMark)
    return {std::move(header), *decimalMark, /*isMarkSettled=*/true};

  bool isSettled = votes.points != votes.commas;
  bool hasCommas =
      isSettled
          ? votes.commas > votes.points
          : table.csvSpelling().value_or(CsvSpelling()).suggestsDecimalComma;
  Structure structure{std::move(header), hasCommas ? ',' : '.', isSettled};
  for (auto [column, leaning] : votes.leanings)
    if (hasCommas ? leaning > 0 : leaning < 0)
      structure.disputed.insert(column);
  return structure;
}

bool Structure::isInDoubt(const Amount &amount, size_t column) const {
  if (isMarkSettled && !disputed.contains(column))
    return false;
  Evidence evidence = evidenceOf(amount.digits);
  if (disputed.contains(column) && isUnclear(evidence))
    return true;
  if (isMarkSettled)
    return false;
  // The place of a currency tells the custom: `$250,000` and `250.000 €` are
  // whole numbers.
  if (amount.currency && isUnclear(evidence) &&
      amount.isCurrencyFirst == (decimalMark == '.'))
    return false;
  if (decimalMark == ',')
    return evidence == Evidence::Point || evidence == Evidence::UnclearPoint;
  return evidence == Evidence::Comma || evidence == Evidence::UnclearComma;
}

} // namespace toolc::table
