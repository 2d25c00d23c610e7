// Conversion between doubles and text, whatever the locale.

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace toolc {

/// Appends the fewest digits that read back to `value`: `6000`, `0.1`, `1e+20`,
/// `-0.0`. Values that are not finite give `NaN`, `Infinity` and `-Infinity`.
void appendShortest(std::string &out, double value);
std::string formatShortest(double value);
/// The same, into room for `longestNumber` characters. Returns where it ends.
char *writeShortest(char *out, double value);
constexpr size_t longestNumber = 48;

/// Returns the double nearest to the decimal number `text`, which may have a
/// sign and an exponent. Overflow gives an infinity and underflow a zero.
std::optional<double> parseDecimal(std::string_view text);

/// A quick way with the commonest numbers: at most 15 digits, with `mark` as
/// the only other character, and only between them. Gives nothing for the rest.
std::optional<double> parseShortDecimal(std::string_view text, char mark);

} // namespace toolc
