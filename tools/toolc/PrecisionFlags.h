#pragma once

#include "runtime/plan/Rounding.h"
#include "tools/toolc/Flags.h"

namespace toolc {

/// `--digits` and `--decimals`, for the commands that take only plans.
struct PrecisionFlags {
  void declare(Flags &flags);

  /// Nothing if neither is given.
  std::optional<Precision> precision() const;

  std::optional<int64_t> digits, decimals;
};

} // namespace toolc
