// The titles of columns, as people write them and as messages name them.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace toolc::table {

/// A title, cut before what may be its unit.
struct TitleParts {
  enum class Form : uint8_t {
    /// `L [mm]`
    Square,
    /// `k (W/(m·K))`
    Round,
    /// `L, mm`, or with `mm` on a line of its own.
    Clause,
    /// `L mm`, `L in mm` or `L/mm`
    Word,
    /// `L_mm`
    Suffix,
  };

  bool isBracketed() const {
    return form == Form::Square || form == Form::Round;
  }

  std::string_view name, unit;
  Form form;
};

/// Gives nothing unless `title` ends with something in brackets.
std::optional<TitleParts> splitAtBrackets(std::string_view title);

/// Every way to cut `title`, with the surest first.
std::vector<TitleParts> splitTitle(std::string_view title);

/// The words of a title or a name, with no accents or punctuation, and with
/// Greek letters spelt out: `Δp_máx:` gives `Delta`, `p` and `max`.
std::vector<std::string> plainWords(std::string_view text);
std::vector<std::string> lowercaseWords(std::string_view text);

/// Such as `column C`, as a spreadsheet names it.
std::string nameColumn(size_t index);

/// How many things a message lists.
constexpr size_t mostListed = 50;

/// Lists `first`, of `total` things: `a, b and 3 more`.
std::string listSome(std::span<const std::string> first, size_t total);

/// The titles of a table's columns, as a message lists them.
std::string listTitles(std::span<const std::string> header);

} // namespace toolc::table
