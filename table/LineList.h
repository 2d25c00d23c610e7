#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace toolc::table {

/// Some lines of a table, for a message. It keeps only as many as one can list.
class LineList {
public:
  /// Lines are added in their order.
  void add(int64_t line);

  int64_t count() const { return total; }
  int64_t first() const { return ranges.front().first; }
  /// Such as `lines 2, 7-9 and 3 more`, where `noun` is `line`.
  std::string format(std::string_view noun) const;

private:
  std::vector<std::pair<int64_t, int64_t>> ranges;
  int64_t total = 0, unlisted = 0;
};

} // namespace toolc::table
