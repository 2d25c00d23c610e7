#pragma once

#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace toolc::table {

/// A column that the reader of a table looks for.
struct WantedColumn {
  std::string title;
  /// Its cells are not numbers, so they say nothing of the decimal mark.
  bool isText = false;
};

/// Finds the wanted columns that a row would name, if it were the header.
class HeaderMatcher {
public:
  explicit HeaderMatcher(std::span<const WantedColumn> wanted);

  /// By the place in `wanted`: the columns that spell its title exactly, or
  /// else those that differ only in case and spacing and are no other's title.
  std::map<size_t, std::vector<size_t>>
  match(std::span<const std::string_view> header) const;

private:
  std::vector<std::string> titles;
  std::unordered_multimap<std::string, size_t> byLooseTitle;
};

/// Such as `column C`, as a spreadsheet names it.
std::string nameColumn(size_t index);

/// How many things a message lists.
constexpr size_t mostListed = 50;

/// Lists `first`, of `total` things: `a, b and 3 more`.
std::string listSome(std::span<const std::string> first, size_t total);

/// The titles of a table's columns, as a message lists them.
std::string listTitles(std::span<const std::string> header);

} // namespace toolc::table
