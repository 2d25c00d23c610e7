// Which parameter the title of a column names.

#pragma once

#include "languages/qomn/rows/WantedColumn.h"
#include "table/Headers.h"
#include "table/Table.h"

#include <algorithm>
#include <unordered_map>

namespace toolc::qomn {

struct TitleMatch {
  /// From the surest to the least sure. The examples are for `Q_gpm // flow`.
  enum class Fit : uint8_t {
    /// `Q_gpm` or `q_gpm`, or the title that the user chose.
    Name,
    /// `Q_gpm [L/s]`
    NameAndBrackets,
    /// `Q gpm` or `Q (gpm)`
    Spelling,
    /// `Q (L/s)`
    Stem,
    /// `Flow, Q (L/s)`
    NoteAndName,
    /// `Qgpm`, which might be a word of its own.
    Joined,
    /// `Flow` or `Flow (L/s)`
    Note,
    /// `Q`
    BareStem,
  };

  /// Whether the title has the parameter's name just as the plan spells it, but
  /// for its case.
  bool hasName() const { return fit <= Fit::NameAndBrackets; }
  /// The lesser of two is the better match.
  auto rank() const {
    return std::tuple(fit, hasName() ? !isCaseExact : !suits,
                      hasName() ? !suits : !isCaseExact);
  }

  /// The parameter's place among those that are wanted.
  size_t wanted;
  Fit fit;
  bool isCaseExact = true;
  /// The unit that the title states, if any, and whether that suits.
  std::string unit;
  bool suits = true;
  /// Whether `unit` may be only a remark, as in `Width (min)`.
  bool mayBeRemark = false;
};

class TitleMatcher {
public:
  /// `wanted` must outlive it.
  explicit TitleMatcher(std::span<const WantedColumn> wanted);

  /// The parameters that `title` names best. More than one is a tie.
  std::vector<TitleMatch> match(std::string_view title) const;

  /// How many parameters `row` would name as a header, and how many of those by
  /// their very names.
  std::pair<size_t, size_t> countNamed(const table::Row &row) const;

private:
  struct Entry {
    size_t wanted;
    TitleMatch::Fit fit;
    std::vector<std::string> words;
  };
  using Matches = std::vector<TitleMatch>;

  void addEntries(size_t index);
  void matchName(std::string_view title, const table::TitleParts *parts,
                 Matches &matches) const;
  void matchWords(std::string_view title, const table::TitleParts *parts,
                  Matches &matches) const;
  void addWhole(TitleMatch match, std::string_view title,
                Matches &matches) const;
  void addWithUnit(TitleMatch match, const table::TitleParts &parts,
                   Matches &matches) const;

  std::span<const WantedColumn> wanted;
  /// By a name or a chosen title, in lowercase and with single spaces.
  std::unordered_multimap<std::string, size_t> byName;
  /// By the letters of each other way to name a parameter, in lowercase.
  std::unordered_multimap<std::string, Entry> byLetters;
};

/// Keeps only those of the best rank, and one for each parameter. `matchOf`
/// gives an element's `TitleMatch`.
template <typename Element, typename MatchOf = std::identity>
void keepBest(std::vector<Element> &all, MatchOf matchOf = {}) {
  if (all.empty())
    return;
  auto rank = [&](const Element &each) {
    return std::invoke(matchOf, each).rank();
  };
  auto wanted = [&](const Element &each) {
    return std::invoke(matchOf, each).wanted;
  };
  auto best = rank(*std::ranges::min_element(all, {}, rank));
  std::erase_if(all, [&](const Element &each) { return rank(each) != best; });
  std::ranges::stable_sort(all, {}, wanted);
  all.erase(std::ranges::unique(all, {}, wanted).begin(), all.end());
}

} // namespace toolc::qomn
