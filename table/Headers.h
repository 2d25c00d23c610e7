#pragma once

#include "table/Table.h"

#include <map>
#include <optional>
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
  /// Its cells may have a unit after the number.
  bool takesUnits = false;
  /// If this is given, the title may be followed by anything in square
  /// brackets, or by round ones around what this accepts.
  bool (*isUnitOfTitle)(std::string_view) = nullptr;
};

/// A title such as `L [mm]` or `k (W/(m·K))`.
struct BracketedTitle {
  std::string_view name, inBrackets;
  bool isSquare;
};

/// Gives nothing unless `title` ends with something in brackets.
std::optional<BracketedTitle> splitTitle(std::string_view title);

/// Finds the wanted columns that a row would name, if it were the header.
class HeaderMatcher {
public:
  explicit HeaderMatcher(std::span<const WantedColumn> wanted);

  /// By the place in `wanted`: the columns that spell its title exactly, or
  /// else those that differ only in case and spacing and are no other's title,
  /// or else those that add a unit to one or the other.
  std::map<size_t, std::vector<size_t>>
  match(std::span<const Cell> header) const;

private:
  using Matches = std::map<size_t, std::vector<size_t>>;

  /// Adds `column` for each wanted one that `title` names, and returns
  /// whether there was any.
  bool addMatches(std::string_view title, size_t column,
                  const std::optional<BracketedTitle> &parts, Matches &exact,
                  Matches &loose) const;

  std::vector<WantedColumn> wanted;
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
