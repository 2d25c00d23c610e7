#pragma once

#include "runtime/plan/Description.h"

namespace toolc::plan {

/// What `6.5%` is to a parameter. If that declares no unit, its words are all
/// there is to go by.
enum class PercentReading : uint8_t {
  /// 0.065: nothing speaks of percent.
  Fraction,
  /// 6.5: the name says percent, as `rate_pct` does.
  AsWritten,
  /// Its note speaks of percent, as `in %` does, or its name half does.
  Unclear,
  /// Its note only quotes a percentage, as `0.7 for 70%` does.
  Mentioned,
};

PercentReading percentReadingOf(const Parameter &parameter);

/// Why a percentage is refused for the `Unclear` parameter that `subject`
/// names.
std::string explainUnclearPercent(std::string_view subject);

} // namespace toolc::plan
