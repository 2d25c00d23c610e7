#include "runtime/plan/Rounding.h"

#include "runtime/math/Math.h"
#include "runtime/support/NumberText.h"

#include <charconv>
#include <cmath>

namespace toolc {

/// From here on a number is shown with an exponent.
static constexpr double largestWrittenOut = 1e16;

static std::string formatToPlaces(double value, int64_t places) {
  double rounded = toolc_round(value, static_cast<double>(places)) + 0.0;
  if (places == 0 || std::abs(value) >= largestWrittenOut)
    return formatShortest(rounded);
  char buffer[400];
  std::string text(buffer, std::to_chars(buffer, std::end(buffer), rounded,
                                         std::chars_format::fixed)
                               .ptr);
  text += text.find('.') == std::string::npos ? "." : "";
  return text.append(places - (text.size() - text.find('.') - 1), '0');
}

static std::string formatToDigits(double value, int64_t digits) {
  double size = std::abs(value);
  if (digits >= Precision::mostDigits || size == 0)
    return formatShortest(value + 0.0);
  double places =
      static_cast<double>(digits - 1) - toolc_floor(toolc_log10(size));
  double rounded = toolc_round(value, places);
  return formatShortest(std::isfinite(rounded) ? rounded : value);
}

std::optional<Precision> Precision::of(std::optional<int64_t> digits,
                                       std::optional<int64_t> decimals) {
  if (digits)
    return Precision{Kind::Digits, *digits};
  if (decimals)
    return Precision{Kind::Decimals, *decimals};
  return std::nullopt;
}

std::string Precision::format(double value) const {
  if (kind == Kind::Digits)
    return formatToDigits(value, count);
  if (value != 0 && toolc_round(value, static_cast<double>(count)) == 0)
    return formatToDigits(value, 2);
  return formatToPlaces(value, count);
}

} // namespace toolc
