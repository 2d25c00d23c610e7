#pragma once

#include <string_view>

namespace toolc::table {

struct Currency {
  /// The first of its spellings.
  std::string_view name() const {
    return spellings.substr(0, spellings.find(' '));
  }
  /// Whether both could be one currency, as `$` and `CAD` could.
  bool agreesWith(const Currency &other) const;

  /// With a space between one and the next.
  std::string_view spellings;
  /// The sign that it shares with other currencies, if any.
  std::string_view sharedSign;
};

/// The currency that a sign, a code or a word such as `euros` names, or null.
const Currency *findCurrency(std::string_view text);

} // namespace toolc::table
