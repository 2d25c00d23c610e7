// Seeded operands for the elementary functions.

#pragma once

#include <string_view>
#include <vector>

struct Operands {
  double x, y;
};

/// Equal shares from the whole range, engineering ranges, near multiples of
/// pi / 2, near 1, near overflow and underflow, and short exact numbers.
std::vector<Operands> randomOperands(std::string_view function, size_t count,
                                     unsigned seed);

/// Every pair of zeros, infinities, limits and their neighbours.
std::vector<Operands> edgeOperands();

/// Searches `count` engineering operands for those on which the function's fast
/// path gives up.
std::vector<Operands> slowPathOperands(std::string_view function, size_t count);
