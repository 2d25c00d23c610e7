#include "runtime/expr/Grid.h"

#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::calc {

/// How wide a cell is before its point, and from there on. A string is all
/// after the point, and a word such as `NaN` all before it.
static std::pair<size_t, size_t> splitAtPoint(std::string_view cell) {
  size_t sign = cell.starts_with('-'),
         point = cell.find_first_not_of("0123456789", sign);
  if (point == std::string_view::npos || (point == sign && cell[0] != '"'))
    point = cell.size();
  return {displayWidth(cell.substr(0, point)),
          displayWidth(cell.substr(point))};
}

Lines alignRows(const Grid &grid) {
  size_t columns = grid.front().size();
  std::vector<size_t> before(columns), after(columns);
  for (const std::vector<std::string> &row : grid) {
    for (size_t i = 0; i < row.size(); ++i) {
      auto [left, right] = splitAtPoint(row[i]);
      before[i] = std::max(before[i], left);
      after[i] = std::max(after[i], right);
    }
  }
  Lines lines;
  for (const std::vector<std::string> &row : grid) {
    std::string line = lines.empty() ? "[[" : " [";
    for (size_t i = 0; i < row.size(); ++i) {
      auto [left, right] = splitAtPoint(row[i]);
      bool isLast = i + 1 == columns;
      line += concat(std::string(before[i] - left, ' '), row[i],
                     isLast ? "" : ", ", std::string(after[i] - right, ' '));
    }
    line += &row == &grid.back() ? "]]" : "],";
    lines.push_back(row.empty() ? " …" : line);
  }
  return lines;
}

size_t widthOf(const Lines &lines) {
  size_t width = 0;
  for (const std::string &line : lines)
    width = std::max(width, displayWidth(line));
  return width;
}

bool cutColumns(Grid &grid, size_t width) {
  bool isCut = false;
  while (grid.front().size() > (isCut ? 3 : 2) &&
         widthOf(alignRows(grid)) > width) {
    for (std::vector<std::string> &row : grid) {
      if (row.empty())
        continue;
      if (isCut)
        row.erase(row.end() - 2);
      row.end()[-2] = "…";
    }
    isCut = true;
  }
  return isCut;
}

} // namespace toolc::calc
