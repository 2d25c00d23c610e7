// Exact scales, and the doubles nearest them.

#pragma once

#include "runtime/units/Rational.h"

#include <map>

namespace toolc::units {

/// The number `digits` × 10^`tens`.
struct Decimal {
  int64_t digits = 0, tens = 0;
};

/// Reads a decimal with no sign. Nothing if it is none, or if it has more
/// significant digits than `digits` holds.
std::optional<Decimal> splitDecimal(std::string_view text);

/// A product of rational powers of primes and of π. Each number has only one
/// such form, so factors cancel exactly, even under roots.
class Scale {
public:
  /// Stands for π among the primes.
  static constexpr int64_t pi = 0;

  /// The number 1.
  Scale() = default;
  /// Reads an amount of the table, such as `0.0254` or `180/pi`.
  static Scale of(std::string_view amount);

  void multiplyBy(const Scale &other, Rational exponent = 1);
  /// Requires a positive `whole`.
  void multiplyBy(int64_t whole, Rational exponent);

  /// Nothing if the nearest double is not a normal one, or if an amount or an
  /// exponent was too long to hold.
  std::optional<double> nearestDouble() const;
  /// The number, if it is whole and a double holds it.
  std::optional<double> asWholeDouble() const;

  /// The exponent of each prime, and of π. None is 0.
  const std::map<int64_t, Rational> &powers() const { return exponents; }

private:
  void raise(int64_t prime, std::optional<Rational> exponent);
  Rational exponentOf(int64_t prime) const;
  /// The number without its power of two, if that is a whole number of at most
  /// 64 bits and the power of two is whole too.
  std::optional<uint64_t> oddPart() const;

  std::map<int64_t, Rational> exponents;
  bool hasOverflowed = false;
};

} // namespace toolc::units
