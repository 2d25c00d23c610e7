// The double nearest a scale is the exponential of a sum of logarithms, each
// with 256 bits. That cannot round a number that lies just halfway between two
// doubles, such as 10^23. Every such number is a power of two times an odd
// integer of 54 bits, so those are multiplied out exactly.

#include "runtime/units/Scale.h"

#include "runtime/math/slow/Exponential.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

namespace toolc::units {

std::optional<Decimal> splitDecimal(std::string_view text) {
  Decimal decimal;
  size_t mark = std::min(text.find_first_of("eE"), text.size());
  if (mark < text.size()) {
    std::string_view power = text.substr(mark + 1);
    power.remove_prefix(power.starts_with('+') && !power.starts_with("+-"));
    int16_t tens = 0;
    auto [end, error] = std::from_chars(power.begin(), power.end(), tens);
    if (error != std::errc() || end != power.end())
      return std::nullopt;
    decimal.tens = tens;
  }

  std::string digits(text.substr(0, mark));
  if (size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    decimal.tens -= static_cast<int64_t>(digits.size() - point);
  }
  for (; digits.size() > 1 && digits.back() == '0'; digits.pop_back())
    ++decimal.tens;
  const char *last = digits.data() + digits.size();
  auto [end, error] = std::from_chars(digits.data(), last, decimal.digits);
  if (error != std::errc() || end != last || digits[0] == '-')
    return std::nullopt;
  return decimal.digits == 0 ? Decimal() : decimal;
}

Scale Scale::of(std::string_view amount) {
  Scale scale;
  if (size_t slash = amount.find('/'); slash != std::string_view::npos) {
    scale = of(amount.substr(0, slash));
    scale.multiplyBy(of(amount.substr(slash + 1)), -1);
  } else if (amount == "pi") {
    scale.raise(pi, 1);
  } else if (std::optional<Decimal> decimal = splitDecimal(amount);
             decimal && decimal->digits > 0) {
    scale.multiplyBy(decimal->digits, 1);
    scale.multiplyBy(10, static_cast<int32_t>(decimal->tens));
  } else {
    scale.hasOverflowed = true;
  }
  return scale;
}

Rational Scale::exponentOf(int64_t prime) const {
  auto found = exponents.find(prime);
  return found == exponents.end() ? 0 : found->second;
}

void Scale::raise(int64_t prime, std::optional<Rational> exponent) {
  if (exponent)
    exponent = add(*exponent, exponentOf(prime));
  if (!exponent)
    hasOverflowed = true;
  else if (*exponent == 0)
    exponents.erase(prime);
  else
    exponents[prime] = *exponent;
}

void Scale::multiplyBy(const Scale &other, Rational exponent) {
  hasOverflowed |= other.hasOverflowed;
  for (auto [prime, power] : other.exponents)
    raise(prime, multiply(power, exponent));
}

void Scale::multiplyBy(int64_t whole, Rational exponent) {
  // This is enough for the table. A host's amount may keep a factor that is not
  // prime, which is still exact.
  constexpr int64_t mostTried = 1 << 20;
  for (int64_t prime = 2; prime * prime <= whole && prime < mostTried; ++prime)
    for (; whole % prime == 0; whole /= prime)
      raise(prime, exponent);
  if (whole > 1)
    raise(whole, exponent);
}

std::optional<uint64_t> Scale::oddPart() const {
  uint64_t product = 1;
  for (auto [prime, power] : exponents) {
    if (prime == pi || !power.isWhole() ||
        (prime != 2 && power.numerator() < 0))
      return std::nullopt;
    for (int32_t left = prime == 2 ? 0 : power.numerator(); left > 0; --left)
      if (__builtin_mul_overflow(product, prime, &product))
        return std::nullopt;
  }
  return product;
}

static math::Wide logarithmOf(int64_t prime) {
  // The number is a double times 1 + `excess`, which is below 2^-52.
  double rounded =
      prime == Scale::pi ? std::numbers::pi : static_cast<double>(prime);
  math::Wide logarithm = math::wideLog(rounded);
  if (prime != Scale::pi && prime < int64_t{1} << 53)
    return logarithm;
  math::Wide exact =
      prime == Scale::pi
          ? math::scale(math::wideHalfPi, 1)
          : math::scale(math::widen(static_cast<double>(prime >> 32)), 32) +
                math::widen(static_cast<double>(prime & 0xffffffff));
  math::Wide excess = exact / math::widen(rounded) - math::wideOne;
  math::Wide power = excess;
  for (int n = 1; n <= 4; ++n, power = -(power * excess))
    logarithm = logarithm + power / math::widen(n);
  return logarithm;
}

std::optional<double> Scale::nearestDouble() const {
  if (hasOverflowed)
    return std::nullopt;
  double nearest = 0;
  if (std::optional<uint64_t> odd = oddPart()) {
    nearest = std::ldexp(static_cast<double>(*odd), exponentOf(2).numerator());
  } else {
    math::Wide sum = math::widen(0);
    for (auto [prime, power] : exponents) {
      math::Wide term = logarithmOf(prime) * math::widen(power.numerator());
      sum = sum +
            (power.isWhole() ? term : term / math::widen(power.denominator()));
    }
    nearest = math::roundedExp(sum);
  }
  return std::isnormal(nearest) ? std::optional(nearest) : std::nullopt;
}

std::optional<double> Scale::asWholeDouble() const {
  std::optional<uint64_t> odd = oddPart();
  if (!odd || *odd >> 53 || exponentOf(2).numerator() < 0)
    return std::nullopt;
  return nearestDouble();
}

} // namespace toolc::units
