#include "languages/qomn/rows/HeaderRows.h"

#include "languages/qomn/rows/WrittenUnits.h"
#include "runtime/support/Folding.h"
#include "runtime/support/Text.h"
#include "table/Amounts.h"
#include "table/Records.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace toolc::qomn {

using Fit = TitleMatch::Fit;
using table::Row;

bool holdsNumber(const table::Cell &cell) {
  if (!cell.isText())
    return cell.kind != table::Cell::Kind::Uncalculated;
  std::string narrow = toHalfWidth(cell.text);
  std::optional<table::Amount> amount = table::splitAmount(narrow);
  // `1/min` is a unit.
  return amount && !amount->isDash() &&
         !(narrow.starts_with("1/") && isUnit(narrow));
}

static bool isOnlyBrackets(std::string_view text) {
  std::optional<table::TitleParts> parts = table::splitAtBrackets(text);
  return parts && parts->name.empty();
}

static bool isUnitLike(std::string_view text) {
  text = stripUnitBrackets(text);
  return meansNoUnit(text) || table::findCurrency(text) || looksLikeUnit(text);
}

static bool areAdjacent(const Row &upper, const Row &lower) {
  return upper.line + table::countLineBreaks(upper.record) + 1 == lower.line;
}

/// The cell that is shown over `column` if the titles of `row` are merged
/// across. One that is merged down, and so has none `below` it, spans no other.
static std::string_view findSpanning(const Row &row, const Row &below,
                                     size_t column) {
  constexpr size_t widestSpan = 64;
  for (size_t i = column; i + widestSpan > column && !below[i].isBlank(); --i) {
    if (!row[i].isBlank() || i == 0)
      return trim(row[i].text);
  }
  return {};
}

HeaderRows::HeaderRows(std::span<const Row> rows, size_t main,
                       std::span<const WantedColumn> wanted,
                       const TitleMatcher &matcher,
                       std::optional<size_t> firstResult)
    : rows(rows), main(main), last(main), wanted(wanted), matcher(matcher),
      firstResult(firstResult) {
  hasRowAbove = main > 0 && areAdjacent(rows[main - 1], rows[main]) &&
                llvm::none_of(rows[main - 1].cells, holdsNumber) &&
                !llvm::all_of(llvm::drop_begin(rows[main - 1].cells),
                              std::mem_fn(&table::Cell::isBlank));
  size_t named = matchColumns();
  isAboveUnits = hasRowAbove &&
                 llvm::all_of(llvm::drop_begin(rows[main - 1].cells),
                              [](auto &cell) { return isUnitLike(cell.text); });
  constexpr size_t mostBelow = 2;
  while (last < main + mostBelow && last + 1 < rows.size() &&
         takeNextRow(named)) {
  }
}

HeaderRows::Stack HeaderRows::stackOf(size_t column) const {
  Stack stack;
  bool isNamed = false;
  for (size_t i = main - hasRowAbove; i <= last; ++i) {
    std::string_view title = table::trimSpaces(rows[i][column].text);
    if (title.empty())
      continue;
    std::string text = toHalfWidth(title);
    bool namesOne = !matcher.match(text).empty();
    if (i == rowOfUnits ? isNamed || isUnitLike(text) || isOnlyBrackets(text)
                        : !stack.titles.empty() && !namesOne &&
                              (isOnlyBrackets(text) || isUnitLike(text))) {
      stack.unit = stripUnitBrackets(text);
      continue;
    }
    // A title of the row above is a column's own only if it has no other.
    if (i == main && hasRowAbove) {
      stack.titles.clear();
      isNamed = false;
    }
    stack.titles.emplace_back(title);
    isNamed |= namesOne;
  }
  return stack;
}

/// A column that is only nearly the parameter's must not displace its default
/// with what is plainly something else, such as a tag.
bool HeaderRows::suitsCells(const WantedColumn &column, size_t place) const {
  const plan::Parameter &parameter = column.parameter;
  bool isEmpty = true;
  for (const Row &row : rows.subspan(last + 1)) {
    const table::Cell &cell = row[place];
    if (cell.isBlank())
      continue;
    isEmpty = false;
    if (parameter.type == plan::ValueType::Str
            ? parameter.choices.empty() ||
                  llvm::is_contained(parameter.choices, trim(cell.text))
            : holdsNumber(cell) || !cell.isText() ||
                  (!column.isNumber() && table::plainBoolean(cell.text)))
      return true;
  }
  return isEmpty;
}

std::vector<ColumnMatch> HeaderRows::matchColumn(size_t column) const {
  auto [titles, unit] = stackOf(column);
  for (size_t i = main + !hasRowAbove; i <= last; ++i)
    if (std::string_view upper = findSpanning(rows[i - 1], rows[i], column);
        !upper.empty() && (i != rowOfUnits || unit.empty()) && !titles.empty())
      titles.push_back(concat(upper, ' ', trim(rows[i][column].text)));

  std::vector<ColumnMatch> all;
  auto add = [&](const std::string &title, std::string_view tried,
                 bool hasUnit) {
    for (TitleMatch &match : matcher.match(tried)) {
      const WantedColumn &parameter = wanted[match.wanted];
      bool isSure = parameter.chosenTitle ||
                    (match.hasName() && title == trim(rows[main][column].text));
      if (match.fit == Fit::BareStem
              ? !parameter.isRequired() || parameter.unit().empty()
              : !parameter.isRequired() && !isSure &&
                    !suitsCells(parameter, column))
        continue;
      ColumnMatch &added = all.emplace_back(column, std::move(match), title);
      added.isUnitApart =
          hasUnit || added.match.mayBeRemark || meansNoUnit(added.match.unit);
      added.isUnitApart &= !unit.empty();
      if (!added.isUnitApart) {
        added.secondUnit = meansNoUnit(unit) ? "" : unit;
        continue;
      }
      UnitVerdict verdict = parameter.judge(unit);
      added.match.unit = unit;
      added.match.suits = verdict.suits();
      added.match.mayBeRemark =
          parameter.chosenTitle && verdict.kind == UnitVerdict::Kind::NoUnit;
    }
  };
  constexpr std::string_view renamed = "input_";
  for (const std::string &title : titles) {
    add(title, title, /*hasUnit=*/false);
    if (!unit.empty())
      add(title, concat(title, " [", unit, ']'), /*hasUnit=*/true);
    if (firstResult && title.starts_with(renamed))
      add(title, title.substr(renamed.size()), /*hasUnit=*/false);
  }
  keepBest(all, &ColumnMatch::match);
  return all;
}

size_t HeaderRows::matchColumns() {
  size_t width = 0;
  for (const Row &row : rows.first(last + 1).subspan(main - hasRowAbove))
    for (size_t i = width; i < row.cells.size(); ++i)
      width = &row == &rows[main] || !row[i].isBlank() ? i + 1 : width;
  found.assign(width, {});
  std::set<size_t> named;
  for (size_t i = 0; i < firstResult.value_or(width); ++i)
    for (const ColumnMatch &each : found[i] = matchColumn(i))
      named.insert(each.match.wanted);
  return named.size();
}

/// The parameters that a column may be read for. A stem such as `Q` names its
/// parameter only once the unit below it is known.
std::vector<const WantedColumn *>
HeaderRows::candidatesOf(size_t column) const {
  std::vector<const WantedColumn *> candidates;
  for (const TitleMatch &match : matcher.match(rows[main][column].text))
    candidates.push_back(&wanted[match.wanted]);
  for (const ColumnMatch &each : found[column])
    candidates.push_back(&wanted[each.match.wanted]);
  return candidates;
}

/// A row of units that was taken for anything else would leave every number
/// below it in the wrong unit. So words that are no known unit count too, if
/// they are written as units are.
bool HeaderRows::isRowOfUnits(const Row &row) const {
  bool isSure = false, allAreUnits = true;
  std::set<std::string> words;
  for (size_t i = 0; i < firstResult.value_or(found.size()); ++i) {
    if (row[i].isBlank())
      continue;
    std::string cell = toHalfWidth(trim(row[i].text));
    std::string_view text = stripUnitBrackets(cell);
    for (const WantedColumn *candidate : candidatesOf(i)) {
      const plan::Parameter &parameter = candidate->parameter;
      if (llvm::is_contained(parameter.choices, text) ||
          (parameter.type != plan::ValueType::Str && holdsNumber(row[i])) ||
          (parameter.type == plan::ValueType::Bool &&
           table::plainBoolean(cell)))
        return false;
      if (!candidate->isNumber())
        continue;
      isSure |= isOnlyBrackets(cell) &&
                (isUnitLike(text) || text.find(' ') == text.npos);
      if (meansNoUnit(text))
        continue;
      // Under `Length`, an `L` is the name and no litre.
      bool isName = text == parameter.name;
      isSure |= candidate->judge(text).kind <= UnitVerdict::Kind::OtherScale &&
                !(isName && candidate->unit().empty());
      allAreUnits &=
          !isName && (isUnitLike(text) || (text.find('/') != text.npos &&
                                           !table::isErrorText(text)));
      if (!isName && !table::isErrorText(text) &&
          (isUnitLike(text) || matcher.match(text).empty()) &&
          splitWords(text).size() <= 2)
        words.emplace(text);
    }
  }
  bool lacksLabel = found[0].empty() && row[0].isBlank();
  return isSure || (allAreUnits && !words.empty()) ||
         (lacksLabel && words.size() > 1);
}

/// Whether `row` names again what the rows so far do, and nothing else.
bool HeaderRows::repeatsNames(const Row &row) const {
  bool repeats = false;
  for (auto [column, matches] : llvm::enumerate(found)) {
    if (matches.empty() || row[column].isBlank() ||
        !wanted[matches[0].match.wanted].isNumber())
      continue;
    if (!llvm::is_contained(llvm::map_range(matcher.match(row[column].text),
                                            std::mem_fn(&TitleMatch::wanted)),
                            matches[0].match.wanted))
      return false;
    repeats = true;
  }
  return repeats;
}

bool HeaderRows::takeNextRow(size_t &named) {
  const Row &row = rows[last + 1];
  bool isUnits = !rowOfUnits && isRowOfUnits(row);
  if (!isUnits &&
      (!areAdjacent(rows[last], row) || llvm::any_of(row.cells, holdsNumber) ||
       llvm::none_of(wanted, std::mem_fn(&WantedColumn::isNumber))))
    return false;
  bool isTaken = isUnits || repeatsNames(row);
  ++last;
  if (isUnits)
    rowOfUnits = last;
  if (size_t count = matchColumns(); isTaken || count > named) {
    named = count;
    return true;
  }
  --last;
  matchColumns();
  return false;
}

std::vector<std::string> HeaderRows::cellsOf(size_t column) const {
  std::vector<std::string> cells;
  for (size_t i = main - hasRowAbove; i <= last; ++i)
    cells.emplace_back(trim(rows[i][column].text));
  return cells;
}

std::string HeaderRows::joinTitle(size_t column) const {
  std::string_view own = rows[main][column].text;
  auto [titles, unit] = stackOf(column);
  std::erase_if(titles, [](llvm::StringRef title) {
    return title.rtrim("s:").equals_insensitive("unit");
  });
  titles.erase(llvm::unique(titles), titles.end());
  if (last == main && unit.empty() && !trim(own).empty())
    return std::string(own);
  if (titles.empty())
    titles.emplace_back(trim(own));
  if (!meansNoUnit(unit))
    titles.push_back(concat('[', unit, ']'));
  return std::string(trim(llvm::join(titles, " ")));
}

std::string_view HeaderRows::findGroup(size_t column) const {
  if (main == 0 || llvm::any_of(rows[main - 1].cells, holdsNumber))
    return {};
  if (isAboveUnits)
    return trim(rows[main - 1][column].text);
  std::string_view group = findSpanning(rows[main - 1], rows[main], column);
  return table::splitAtBrackets(group) ? group : std::string_view();
}

} // namespace toolc::qomn
