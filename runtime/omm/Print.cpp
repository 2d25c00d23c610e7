#include "runtime/omm/Libc.h"
#include "runtime/omm/Runtime.h"

using namespace toolc::omm;

namespace {

/// A positive number as `d.ddd` times a power of ten.
struct Decimal {
  char digits[f64TextSize];
  int count;
  int exponent;

  char digitAt(int index) const {
    return index >= 0 && index < count ? digits[index] : '0';
  }
};

} // namespace

static Decimal toDecimal(double magnitude) {
  // Fifteen digits always survive a normal double, so if fewer would do, the
  // rest are zeros. Seventeen always read back.
  char text[f64TextSize];
  for (int digits = magnitude < __DBL_MIN__ ? 1 : 15; digits <= 17; ++digits) {
    libc::snprintf(text, sizeof(text), "%.*e", digits - 1, magnitude);
    if (libc::strtod(text, nullptr) == magnitude)
      break;
  }

  Decimal decimal{};
  const char *next = text;
  for (; *next != 'e'; ++next)
    if (*next >= '0' && *next <= '9')
      decimal.digits[decimal.count++] = *next;
  while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0')
    --decimal.count;
  decimal.exponent = libc::strtol(next + 1, nullptr, 10);
  return decimal;
}

unsigned toolc::omm::formatF64(double value, char *text) {
  if (value != value)
    return libc::snprintf(text, f64TextSize, "nan");
  if (__builtin_isinf(value))
    return libc::snprintf(text, f64TextSize, value < 0 ? "-inf" : "inf");

  Decimal decimal = toDecimal(__builtin_fabs(value));
  bool isScientific = decimal.exponent < -4 || decimal.exponent >= 16;
  int point = isScientific ? 1 : decimal.exponent + 1;

  unsigned size = 0;
  if (__builtin_signbit(value))
    text[size++] = '-';
  for (int i = point > 0 ? 0 : point - 1; i < decimal.count || i <= point;
       ++i) {
    if (i == point)
      text[size++] = '.';
    text[size++] = decimal.digitAt(i);
  }
  text[size] = '\0';
  if (isScientific)
    size += libc::snprintf(text + size, f64TextSize - size, "e%d",
                           decimal.exponent);
  return size;
}

/// Touches the stack that `fwrite` will need, so that an overflow never strikes
/// while stdout is locked and half updated.
[[gnu::noinline]] static void reserveStack() {
  constexpr unsigned size = 8192, step = 1024;
  [[maybe_unused]] volatile char pages[size];
  for (unsigned end = size; end > 0; end -= step)
    pages[end - step] = 0;
}

static int64_t printLine(char *text, unsigned size) {
  text[size] = '\n';
  reserveStack();
  libc::fwrite(text, 1, size + 1, libc::standardOutput);
  return 0;
}

[[gnu::weak]] int64_t print_i64(int64_t value) {
  char text[f64TextSize];
  return printLine(text, libc::snprintf(text, sizeof(text), "%ld", value));
}

[[gnu::weak]] int64_t print_f64(double value) {
  char text[f64TextSize];
  return printLine(text, formatF64(value, text));
}
