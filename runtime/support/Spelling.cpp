#include "runtime/support/Spelling.h"

#include "runtime/support/Text.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace toolc {

static constexpr size_t longestName = 64;

/// Counts insertions, deletions, substitutions and swaps of neighbours, and
/// gives up at `bound`.
static size_t editDistance(std::string_view a, std::string_view b,
                           size_t bound) {
  std::array<std::array<uint8_t, longestName + 1>, 3> rows;
  uint8_t *older = rows[0].data(), *previous = rows[1].data(),
          *row = rows[2].data();
  std::iota(row, row + b.size() + 1, 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    std::swap(older, previous);
    std::swap(previous, row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1,
                         previous[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min<int>(row[j], older[j - 2] + 1);
    }
    if (*std::min_element(row, row + b.size() + 1) >= bound)
      return bound;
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
      longer - shorter < bound ? editDistance(wanted, lower, bound) : bound;
  // Replacing every letter is no misspelling.
  if (distance < bound && distance < longer) {
    bound = distance;
    closest = candidate;
  } else if (isAbbreviation) {
    closest = candidate;
  }
}

} // namespace toolc
