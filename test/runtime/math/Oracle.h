// What the elementary functions must return, worked out without them.

#pragma once

#include <string_view>

/// The correctly rounded result of the function `name`, by MPFR. `round` is
/// done on the digits that `std::to_chars` prints.
double expectedResult(std::string_view name, double x, double y);

/// How far the exact result lies from halfway between two doubles, in units in
/// the last place. Near 0, no fast path can tell which way to round.
double distanceFromHalfway(std::string_view name, double x, double y);
