// Numbers as people read them. Halves go away from zero, as in a plan's
// `round`.

#pragma once

#include <cstdint>
#include <string>

namespace toolc {

/// With just that many decimal places, unless it is too large to have any.
std::string formatToPlaces(double value, int64_t places);

/// With at most that many significant digits, but for those before the point.
std::string formatToDigits(double value, int digits);

} // namespace toolc
