#include "runtime/support/NumberText.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

namespace toolc {

void appendShortest(std::string &out, double value) {
  if (std::isnan(value)) {
    out += "NaN";
    return;
  }
  if (std::isinf(value)) {
    out += value < 0 ? "-Infinity" : "Infinity";
    return;
  }
  // Many JSON readers take `-0` for an integer and drop its sign.
  if (value == 0) {
    out += std::signbit(value) ? "-0.0" : "0";
    return;
  }
  double size = std::fabs(value);
  auto format = size >= 1e-4 && size < 1e16 ? std::chars_format::fixed
                                            : std::chars_format::scientific;
  std::array<char, 32> buffer;
  out.append(buffer.data(),
             std::to_chars(buffer.begin(), buffer.end(), value, format).ptr);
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

} // namespace toolc
