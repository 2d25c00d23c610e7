#include "tools/toolc/table/Headers.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::table {

/// A header that wraps in its cell holds a line break.
static std::string loosen(std::string_view title) {
  return toLowerAscii(
      llvm::join(splitWords(withoutControls(trim(title))), " "));
}

HeaderMatcher::HeaderMatcher(const plan::Description &plan,
                             const ColumnTitles &given) {
  for (const plan::Parameter &parameter : plan.parameters) {
    auto found = given.find(parameter.name);
    std::string_view title =
        found == given.end() ? parameter.name : trim(found->second);
    byLooseTitle.emplace(loosen(title), titles.size());
    titles.emplace_back(title);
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
    for (size_t parameter : candidates)
      if (isExact(parameter) || !isTaken)
        (isTaken ? exact : loose)[parameter].push_back(column);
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

std::string listTitles(std::span<const std::string> header) {
  constexpr size_t most = 50;
  size_t shown = std::min(header.size(), most);
  return concat(
      llvm::join(llvm::map_range(header.first(shown),
                                 [](auto &each) { return quote(trim(each)); }),
                 ", "),
      shown < header.size()
          ? concat(" and ", std::to_string(header.size() - shown), " more")
          : "");
}

} // namespace toolc::table
