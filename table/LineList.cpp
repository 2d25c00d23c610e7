#include "table/LineList.h"

#include "runtime/support/Text.h"
#include "table/Headers.h"

namespace toolc::table {

void LineList::add(int64_t line) {
  ++total;
  if (!ranges.empty() && ranges.back().second + 1 == line)
    ranges.back().second = line;
  else if (ranges.size() < mostListed)
    ranges.emplace_back(line, line);
  else
    ++unlisted;
}

std::string LineList::format(std::string_view noun) const {
  std::vector<std::string> parts;
  for (auto [from, to] : ranges) {
    parts.push_back(std::to_string(from));
    if (to > from)
      parts.back() += concat(to == from + 1 ? ", " : "-", std::to_string(to));
  }
  return concat(noun, total == 1 ? " " : "s ",
                listSome(parts, parts.size() + unlisted));
}

} // namespace toolc::table
