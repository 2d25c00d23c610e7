// Numbers as people read them. Halves go away from zero, as in a plan's
// `round`.

#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace toolc {

/// How finely people are shown a number.
struct Precision {
  enum class Kind : uint8_t {
    /// At most `count` significant digits.
    Digits,
    /// Just `count` decimal places, unless the number is too large to have any.
    Decimals,
  };
  /// With this many digits, every double shows as itself.
  static constexpr int64_t mostDigits = 17;

  /// What `--digits` or `--decimals` asks for, if either is given.
  static std::optional<Precision> of(std::optional<int64_t> digits,
                                     std::optional<int64_t> decimals);

  /// A value that is not zero never shows as zero. If the decimal places would
  /// lose it, it gets two significant digits. `value` is finite.
  std::string format(double value) const;

  Kind kind = Kind::Digits;
  int64_t count = 4;
};

} // namespace toolc
