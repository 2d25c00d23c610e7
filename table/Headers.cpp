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

HeaderMatcher::HeaderMatcher(std::span<const WantedColumn> wanted) {
  for (const WantedColumn &column : wanted) {
    byLooseTitle.emplace(loosen(column.title), titles.size());
    titles.push_back(column.title);
  }
}

std::map<size_t, std::vector<size_t>>
HeaderMatcher::match(std::span<const std::string_view> header) const {
  std::map<size_t, std::vector<size_t>> exact, loose;
  for (auto [column, cell] : llvm::enumerate(header)) {
    auto candidates = llvm::make_second_range(
        llvm::make_range(byLooseTitle.equal_range(loosen(cell))));
    auto isExact = [&](size_t each) { return titles[each] == trim(cell); };
    bool isTaken = llvm::any_of(candidates, isExact);
    for (size_t each : candidates)
      if (isExact(each) || !isTaken)
        (isTaken ? exact : loose)[each].push_back(column);
  }
  exact.merge(loose);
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
