#include "runtime/support/NumberText.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <dragonbox/dragonbox.h>
#include <limits>

namespace toolc {

/// Writes `number`, which is below 10^8, as eight digits.
static void writeEightDigits(char *out, uint64_t number) {
  static_assert(std::endian::native == std::endian::little);
  // Each step splits every field of one word in two, high digits first.
  uint64_t fours = number / 10000 | number % 10000 << 32;
  uint64_t hundreds = (fours * 10486 >> 20) & 0x7F'0000007F;
  uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  uint64_t tens = (twos * 103 >> 10) & 0x000F'000F'000F'000F;
  uint64_t text = tens | (twos - 10 * tens) << 8 | 0x3030'3030'3030'3030;
  std::memcpy(out, &text, sizeof text);
}

char *writeShortest(char *out, double value) {
  auto write = [&](std::string_view text) {
    return std::ranges::copy(text, out).out;
  };
  if (!std::isfinite(value))
    return write(std::isnan(value) ? "NaN"
                 : value < 0       ? "-Infinity"
                                   : "Infinity");
  // Many JSON readers take `-0` for an integer and drop its sign.
  if (value == 0)
    return write(std::signbit(value) ? "-0.0" : "0");
  if (double size = std::fabs(value); size < 1e-4 || size >= 1e15)
    return std::to_chars(out, out + longestNumber, value,
                         size >= 1 && size < 1e16
                             ? std::chars_format::fixed
                             : std::chars_format::scientific)
        .ptr;

  // The usual sizes take a third of the time that `to_chars` would. Their
  // digits are put among zeros, and copied in pieces of a fixed size.
  auto [digits, exponent, isNegative] = jkj::dragonbox::to_decimal(value);
  constexpr int end = 24, piece = 24;
  char padded[end + 2 * piece];
  std::memset(padded, '0', sizeof padded);
  padded[end - 17] = static_cast<char>('0' + digits / 10'000'000'000'000'000);
  writeEightDigits(padded + end - 16, digits / 100'000'000 % 100'000'000);
  writeEightDigits(padded + end - 8, digits % 100'000'000);
  int point = end + exponent, whole = 1;
  for (auto rest = static_cast<uint64_t>(std::fabs(value)); rest >= 10;
       rest /= 10)
    ++whole;
  *out = '-';
  out += isNegative;
  std::memcpy(out, padded + point - whole, piece);
  out += whole;
  if (exponent >= 0)
    return out;
  *out++ = '.';
  std::memcpy(out, padded + point, piece);
  return out - exponent;
}

void appendShortest(std::string &out, double value) {
  char text[longestNumber];
  out.append(text, writeShortest(text, value) - text);
}

std::string formatShortest(double value) {
  std::string text;
  appendShortest(text, value);
  return text;
}

/// Whether a number that no double can hold is too large, not too small.
static bool isHuge(std::string_view text) {
  size_t mark = std::min(text.find_first_of("eE"), text.size());
  std::string_view digits = text.substr(0, mark);
  auto point = static_cast<int64_t>(std::min(digits.find('.'), digits.size()));
  auto lead = static_cast<int64_t>(digits.find_first_of("123456789"));

  constexpr int64_t beyondAnyText = 1'000'000'000'000;
  int64_t exponent = 0;
  for (char c : text.substr(mark))
    if (c >= '0' && c <= '9')
      exponent = std::min(exponent * 10 + (c - '0'), beyondAnyText);
  if (text.find('-', mark) != std::string_view::npos)
    exponent = -exponent;
  return point - lead + exponent > 0;
}

std::optional<double> parseDecimal(std::string_view text) {
  bool negative = text.starts_with('-');
  if (negative || text.starts_with('+'))
    text.remove_prefix(1);
  // from_chars would also take `inf`, `nan` and a second sign.
  if (text.empty() || (text[0] != '.' && (text[0] < '0' || text[0] > '9')))
    return std::nullopt;

  double value = 0;
  auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (end != text.end())
    return std::nullopt;
  if (error == std::errc::result_out_of_range)
    value = isHuge(text) ? std::numeric_limits<double>::infinity() : 0.0;
  return negative ? -value : value;
}

std::optional<double> parseShortDecimal(std::string_view text, char mark) {
  if (text.empty() || text.size() > 15 || text.front() == mark ||
      text.back() == mark)
    return std::nullopt;
  int64_t digits = 0, scale = 0;
  for (char c : text) {
    if (c >= '0' && c <= '9') {
      digits = digits * 10 + (c - '0');
      scale *= 10;
    } else if (c == mark && scale == 0) {
      scale = 1;
    } else {
      return std::nullopt;
    }
  }
  // Both are exact as doubles, so the division is the only rounding.
  return static_cast<double>(digits) /
         static_cast<double>(std::max<int64_t>(scale, 1));
}

} // namespace toolc
