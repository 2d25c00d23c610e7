#include "runtime/support/Spelling.h"

#include "runtime/support/Text.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace toolc {

static constexpr size_t longestName = 64;

/// Counts insertions, deletions, substitutions and swaps of neighbours.
static size_t editDistance(std::string_view a, std::string_view b) {
  std::array<size_t, longestName + 1> older{}, previous{}, row{};
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    older = previous;
    previous = row;
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1,
                         previous[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row[b.size()];
}

SpellingSuggester::SpellingSuggester(std::string_view misspelt)
    : wanted(toLowerAscii(misspelt)), bound((misspelt.size() + 2) / 3 + 1) {}

void SpellingSuggester::consider(std::string_view candidate) {
  auto [shorter, longer] = std::minmax({wanted.size(), candidate.size()});
  if (longer > longestName || shorter == 0)
    return;
  std::string lower = toLowerAscii(candidate);
  // A name that was cut short or spelt out, like `efficiency` for `eff`, is the
  // last resort.
  bool isAbbreviation =
      !closest && shorter >= 3 &&
      (lower.starts_with(wanted) || wanted.starts_with(lower));
  size_t distance =
      longer - shorter < bound ? editDistance(wanted, lower) : bound;
  // Replacing every letter is no misspelling.
  if (distance < bound && distance < longer) {
    bound = distance;
    closest = candidate;
  } else if (isAbbreviation) {
    closest = candidate;
  }
}

} // namespace toolc
