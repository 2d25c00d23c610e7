#pragma once

#include <cstdint>
#include <optional>

namespace toolc {

/// `--digits`, which several languages heed. `LanguageOptions` holds it.
struct DigitsOption {
  /// The significant digits to which a result is rounded when it is shown.
  std::optional<int64_t> count;
};

} // namespace toolc
