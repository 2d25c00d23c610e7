#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace toolc {

/// Finds which of the names it is shown a misspelt name most likely meant.
class SpellingSuggester {
public:
  explicit SpellingSuggester(std::string_view misspelt);

  void consider(std::string_view candidate);

  /// The closest candidate, the first among equals, if any is close enough.
  const std::optional<std::string> &best() const { return closest; }

private:
  std::string wanted;
  std::optional<std::string> closest;
  /// A candidate must be nearer than this.
  size_t bound;
};

/// The closest to `misspelt` of a range of names.
template <typename Names>
std::optional<std::string> closestSpelling(std::string_view misspelt,
                                           const Names &names) {
  SpellingSuggester suggester(misspelt);
  for (const auto &name : names)
    suggester.consider(name);
  return suggester.best();
}

} // namespace toolc
