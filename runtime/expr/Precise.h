// Floating-point numbers of any precision, whose range holds the eighth power
// of any exact number. They are MPFR's, and programs never see them.

#pragma once

#include "runtime/expr/Value.h"

#include <mpfr.h>

namespace toolc::calc {

/// Every result is rounded to the larger precision of its operands.
class Precise {
public:
  static constexpr int64_t usualBits = 256;

  /// So that formulas can be written with plain numbers.
  Precise(long double value = 0, int64_t bits = usualBits);
  static Precise of(const Value &number, int64_t bits = usualBits,
                    mpfr_rnd_t direction = MPFR_RNDN);
  static Precise pi();

  Precise(const Precise &other);
  Precise &operator=(Precise other) noexcept;
  ~Precise() { mpfr_clear(number); }

  /// The nearest double.
  explicit operator double() const { return mpfr_get_d(number, MPFR_RNDN); }
  /// As `printf` writes it with `%g`, but with a point in every locale.
  std::string toText(int digits) const;

  using Unary = int(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  using Binary = int(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  /// A function of MPFR's, to `bits` bits however many its operands have.
  Precise apply(Unary *function, int64_t bits) const;
  Precise apply(Binary *function, const Precise &other, int64_t bits) const;

  friend Precise operator+(const Precise &a, const Precise &b) {
    return a.combine(mpfr_add, b);
  }
  friend Precise operator-(const Precise &a, const Precise &b) {
    return a.combine(mpfr_sub, b);
  }
  friend Precise operator*(const Precise &a, const Precise &b) {
    return a.combine(mpfr_mul, b);
  }
  friend Precise operator/(const Precise &a, const Precise &b) {
    return a.combine(mpfr_div, b);
  }
  Precise &operator+=(const Precise &other) { return *this = *this + other; }
  bool operator==(const Precise &other) const {
    return mpfr_equal_p(number, other.number);
  }
  friend Precise sqrt(const Precise &x) { return x.apply(mpfr_sqrt, x.bits()); }

private:
  int64_t bits() const { return mpfr_get_prec(number); }
  Precise combine(Binary *function, const Precise &other) const;

  mpfr_t number;
};

} // namespace toolc::calc
