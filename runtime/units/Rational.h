#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace toolc::units {

/// An exact exponent, in lowest terms and with a positive denominator.
class Rational {
public:
  constexpr Rational(int32_t whole = 0) : top(whole) {}
  /// Nothing if `denominator` is 0, or if either part, in lowest terms, is
  /// beyond 32 bits. The arithmetic below fails in the same cases.
  static std::optional<Rational> of(int64_t numerator, int64_t denominator);

  constexpr int32_t numerator() const { return top; }
  constexpr int32_t denominator() const { return bottom; }
  constexpr bool isWhole() const { return bottom == 1; }
  constexpr double toDouble() const { return double(top) / bottom; }
  bool operator==(const Rational &) const = default;

private:
  int32_t top, bottom = 1;
};

std::optional<Rational> add(Rational a, Rational b);
std::optional<Rational> multiply(Rational a, Rational b);
std::optional<Rational> divide(Rational a, Rational b);
Rational negate(Rational a);

/// The exact value of a decimal such as `1.852` or `5e-1`.
std::optional<Rational> parseRational(std::string_view decimal);

/// Such as `2`, `-0.5` or `(2/3)`, as it would follow a `^`.
std::string formatExponent(Rational exponent);

} // namespace toolc::units
