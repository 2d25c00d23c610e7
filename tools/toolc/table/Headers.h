#pragma once

#include "runtime/plan/Description.h"

#include <map>
#include <span>
#include <unordered_map>

namespace toolc::table {

/// For some parameters, the headers that `--column` gives them.
using ColumnTitles = std::map<std::string, std::string, std::less<>>;

/// Finds the columns that a row would give a plan's parameters, as its header.
class HeaderMatcher {
public:
  HeaderMatcher(const plan::Description &plan, const ColumnTitles &titles);

  /// By the parameter's place: the columns that spell its title exactly, or
  /// else those that differ only in case and spacing and are no other's title.
  std::map<size_t, std::vector<size_t>>
  match(std::span<const std::string_view> header) const;

private:
  std::vector<std::string> titles;
  std::unordered_multimap<std::string, size_t> byLooseTitle;
};

/// Such as `column C`, as a spreadsheet names it.
std::string nameColumn(size_t index);

/// The titles of a table's columns, as a message lists them.
std::string listTitles(std::span<const std::string> header);

} // namespace toolc::table
