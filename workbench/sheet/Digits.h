// How a sheet shows a number, and how many more digits it needs if what stands
// beside it is not to look false.

#pragma once

#include "runtime/plan/Rounding.h"
#include "workbench/sheet/Figures.h"

namespace toolc::workbench {

/// Nothing for a string or a bool.
std::optional<double> numberOf(const Figure &figure);

/// A value with no unit, as a program would read it. What was written is not
/// rounded, and nor is a whole number that would be no shorter for it. Zeros
/// at the end show that a value has been rounded.
std::string roundForSheet(const Figure &figure, Precision precision);

struct NumberParts {
  bool isNegative;
  std::string digits;
  /// Of ten. A long run of zeros becomes one too.
  std::optional<int> power;
};
NumberParts splitNumber(std::string_view rounded);

/// Gives `K⁻¹` for `1/K`, whose 1 would run into the number before it.
std::string unitAfterNumber(std::string_view unit);

/// A value and its unit as plain text, such as `8.356 × 10⁷ mm⁴`.
std::string displayWhole(const Figure &figure, Precision precision);

// Each of the next three gives the `usual` precision, or a finer one.

/// For the sides of a comparison. If `mayLookEqual`, equal sides would give the
/// verdict that these did.
Precision digitsToCompare(const Figure &left, const Figure &right,
                          bool mayLookEqual, Precision usual);

/// For two numbers of which the difference is taken, so that it has about as
/// many right digits as the sheet shows.
Precision digitsToSubtract(const Figure &left, const Figure &right,
                           Precision usual);

/// For a number that the plan rounds to `places` decimal places, up or down or
/// to the nearest.
Precision digitsToRound(const Figure &figure, double places, Precision usual);

/// Whether `difference` is no more than arithmetic on numbers of the size
/// `scale` may leave behind.
bool isRoundingError(double difference, double scale);

} // namespace toolc::workbench
