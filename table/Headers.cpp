#include "table/Headers.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::table {

/// A header that wraps in its cell holds a line break.
static std::string loosen(std::string_view title) {
  return toLowerAscii(
      llvm::join(splitWords(withoutControls(trim(title))), " "));
}

std::optional<BracketedTitle> splitTitle(std::string_view title) {
  title = trim(title);
  if (!title.ends_with(']') && !title.ends_with(')'))
    return std::nullopt;
  char closer = title.back(), opener = closer == ']' ? '[' : '(';
  for (size_t depth = 0, i = title.size(); i-- > 0;) {
    depth += (title[i] == closer) - (title[i] == opener);
    if (depth > 0)
      continue;
    std::string_view inside = trim(title.substr(i + 1, title.size() - i - 2));
    if (inside.empty())
      break;
    return BracketedTitle{trim(title.substr(0, i)), inside, closer == ']'};
  }
  return std::nullopt;
}

HeaderMatcher::HeaderMatcher(std::span<const WantedColumn> wanted)
    : wanted(wanted.begin(), wanted.end()) {
  for (auto [index, column] : llvm::enumerate(wanted))
    byLooseTitle.emplace(loosen(column.title), index);
}

bool HeaderMatcher::addMatches(std::string_view title, size_t column,
                               const std::optional<BracketedTitle> &parts,
                               Matches &exact, Matches &loose) const {
  auto candidates = llvm::make_second_range(
      llvm::make_range(byLooseTitle.equal_range(loosen(title))));
  auto isExact = [&](size_t each) { return wanted[each].title == trim(title); };
  bool isTaken = llvm::any_of(candidates, isExact);
  for (size_t each : candidates) {
    auto *isUnit = wanted[each].isUnitOfTitle;
    if (parts && !(isUnit && (parts->isSquare || isUnit(parts->inBrackets))))
      continue;
    if (isExact(each) || !isTaken)
      (isTaken ? exact : loose)[each].push_back(column);
  }
  return !candidates.empty();
}

std::map<size_t, std::vector<size_t>>
HeaderMatcher::match(std::span<const Cell> header) const {
  Matches exact, loose, exactWithUnit, looseWithUnit;
  for (auto [column, cell] : llvm::enumerate(header)) {
    if (addMatches(cell.text, column, std::nullopt, exact, loose))
      continue;
    if (std::optional<BracketedTitle> parts = splitTitle(cell.text))
      addMatches(parts->name, column, parts, exactWithUnit, looseWithUnit);
  }
  for (Matches *worse : {&loose, &exactWithUnit, &looseWithUnit})
    exact.merge(*worse);
  return exact;
}

std::string nameColumn(size_t index) {
  std::string letters;
  for (++index; index > 0; index = (index - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (index - 1) % 26));
  return "column " + letters;
}

std::string listSome(std::span<const std::string> first, size_t total) {
  size_t others = total - first.size();
  return concat(llvm::join(first, ", "),
                others ? concat(" and ", std::to_string(others), " more") : "");
}

std::string listTitles(std::span<const std::string> header) {
  std::vector<std::string> first;
  for (const std::string &title :
       header.first(std::min(header.size(), mostListed)))
    first.push_back(quote(trim(title)));
  return listSome(first, header.size());
}

} // namespace toolc::table
