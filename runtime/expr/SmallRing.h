#pragma once

#include <cstdint>
#include <numeric>

namespace toolc::calc {

/// Arithmetic modulo an odd 64-bit number, in Montgomery's form.
struct SmallRing {
  using Number = uint64_t;
  using Wide = unsigned __int128;

  explicit SmallRing(uint64_t n) : n(n), inverse(n) {
    for (int step = 0; step < 5; ++step)
      inverse *= 2 - n * inverse;
  }
  uint64_t from(uint64_t x) const { return (Wide{x} << 64) % n; }
  uint64_t difference(uint64_t a, uint64_t b) const {
    return a - b + (a < b ? n : 0);
  }
  uint64_t product(uint64_t a, uint64_t b) const {
    Wide whole = Wide{a} * b;
    return difference(whole >> 64,
                      Wide{static_cast<uint64_t>(whole) * inverse} * n >> 64);
  }
  void multiply(uint64_t &a, uint64_t b) const { a = product(a, b); }
  uint64_t power(uint64_t base, uint64_t exponent) const {
    uint64_t result = from(1);
    for (; exponent; exponent >>= 1, multiply(base, base))
      if (exponent & 1)
        multiply(result, base);
    return result;
  }
  static uint64_t distance(uint64_t a, uint64_t b) {
    return a > b ? a - b : b - a;
  }
  uint64_t commonFactor(uint64_t x) const { return std::gcd(x, n); }

  uint64_t n, inverse;
};

} // namespace toolc::calc
