#include "workbench/sheet/Scale.h"

#include "runtime/math/Math.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace toolc::workbench {

using Limits = std::numeric_limits<double>;

bool areIndistinct(double low, double high) {
  double size = std::max(std::abs(low), std::abs(high));
  return high / 2 - low / 2 <= size * 1e-12 + 1e-310;
}

Scale::Scale(double low, double high) : low(low), high(high) {
  if (!areIndistinct(low, high))
    return;
  double margin = std::abs(low) > 1e-297 ? std::abs(low) / 10 : 1;
  this->low = std::max(low - margin, Limits::lowest());
  this->high = std::min(high + margin, Limits::max());
}

void Scale::pad(double below, double above) {
  double half = halfSpan();
  low = std::max(low - half * (2 * below), Limits::lowest());
  high = std::min(high + half * (2 * above), Limits::max());
}

/// The double nearest to `digits` × 10^`tens`.
static double decimal(int64_t digits, int tens) {
  return *parseDecimal(
      concat(std::to_string(digits), 'e', std::to_string(tens)));
}

/// Writes `digits` × 10^`tens` with no exponent, and with `-tens` places.
static std::string writeDecimal(int64_t digits, int tens) {
  if (digits == 0)
    return "0";
  std::string text = std::to_string(std::abs(digits));
  if (tens >= 0) {
    text.append(tens, '0');
  } else {
    text.insert(0, std::max<int64_t>(1 - tens - std::ssize(text), 0), '0');
    text.insert(text.size() + tens, ".");
  }
  return digits < 0 ? "−" + text : text;
}

void Scale::chooseTicks(int count) {
  auto decadeOf = [](double size) {
    return static_cast<int>(toolc_floor(toolc_log10(size)));
  };
  // A step is 1, 2 or 5 times a power of ten.
  double rough = halfSpan() / count * 2;
  int tens = decadeOf(rough);
  int64_t multiple = 1;
  for (int64_t next : {2, 5, 10})
    if (decimal(multiple, tens) < rough)
      multiple = next;
  if (multiple == 10) {
    multiple = 1;
    ++tens;
  }
  int decade = decadeOf(std::max(std::abs(low), std::abs(high)));
  exponent = decade >= 6 || decade < -3 ? decade - (decade % 3 + 3) % 3 : 0;

  ticks.clear();
  double step = decimal(multiple, tens);
  for (auto i = static_cast<int64_t>(std::floor(low / step));
       decimal(i * multiple, tens) <= high; ++i)
    if (double value = decimal(i * multiple, tens); value >= low)
      ticks.push_back({value, writeDecimal(i * multiple, tens - exponent)});
}

} // namespace toolc::workbench
