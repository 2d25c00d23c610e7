#include "runtime/plan/Rounding.h"

#include "runtime/math/Math.h"
#include "runtime/support/NumberText.h"

#include <charconv>
#include <cmath>

namespace toolc {

/// From here on a number is shown with an exponent.
static constexpr double largestWrittenOut = 1e16;

std::string formatToPlaces(double value, int64_t places) {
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

std::string formatToDigits(double value, int digits) {
  double size = std::abs(value);
  double places = digits - 1 - (size > 0 ? toolc_floor(toolc_log10(size)) : 0);
  return formatShortest(toolc_round(value, size < largestWrittenOut
                                               ? std::fmax(places, 0)
                                               : places) +
                        0.0);
}

} // namespace toolc
