#include "runtime/expr/Precise.h"

#include "runtime/expr/Numbers.h"

#include <algorithm>
#include <array>

namespace toolc::calc {

namespace {
/// MPFR keeps constants such as pi for each thread, and never frees them.
struct Cache {
  Cache() = default;
  Cache(const Cache &) = delete;
  ~Cache() { clear(); }
  static void clear() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};
} // namespace

/// Runs what may use the cache. Running out of memory could leave a constant
/// half made.
template <typename Work>
static void withCache(const Work &work) {
  [[maybe_unused]] static thread_local const Cache cache;
  try {
    work();
  } catch (const std::bad_alloc &) {
    Cache::clear();
    throw;
  }
}

Precise::Precise(long double value, int64_t bits) {
  mpfr_init2(number, bits);
  // A long double takes many times as long to read as a double does.
  if (auto narrow = static_cast<double>(value); narrow == value)
    mpfr_set_d(number, narrow, MPFR_RNDN);
  else
    mpfr_set_ld(number, value, MPFR_RNDN);
}

Precise::Precise(const Precise &other) : Precise(0, other.bits()) {
  mpfr_set(number, other.number, MPFR_RNDN);
}

Precise &Precise::operator=(Precise other) noexcept {
  mpfr_swap(number, other.number);
  return *this;
}

Precise Precise::of(const Value &number, int64_t bits, mpfr_rnd_t direction) {
  Precise result(0, bits);
  withCache([&] {
    if (number.is(Tag::Double))
      mpfr_set_d(result.number, number.asDouble(), direction);
    else if (number.is(Tag::Integer))
      mpfr_set_si(result.number, number.asInteger(), direction);
    else if (number.is(Tag::BigInteger))
      mpfr_set_z(result.number, number.as<BigInteger>().value.get_mpz_t(),
                 direction);
    else
      mpfr_set_q(result.number, number.as<Fraction>().value.get_mpq_t(),
                 direction);
  });
  return result;
}

Precise Precise::pi() {
  Precise result;
  withCache([&] { mpfr_const_pi(result.number, MPFR_RNDN); });
  return result;
}

std::string Precise::toText(int digits) const {
  std::array<char, 64> buffer{};
  withCache([&] {
    mpfr_snprintf(buffer.data(), buffer.size(), "%.*Rg", digits, number);
  });
  std::ranges::replace(buffer, ',', '.');
  return buffer.data();
}

Precise Precise::apply(Unary *function, int64_t bits) const {
  Precise result(0, bits);
  withCache([&] { function(result.number, number, MPFR_RNDN); });
  return result;
}

Precise Precise::apply(Binary *function, const Precise &other,
                       int64_t bits) const {
  Precise result(0, bits);
  withCache([&] { function(result.number, number, other.number, MPFR_RNDN); });
  return result;
}

Precise Precise::combine(Binary *function, const Precise &other) const {
  return apply(function, other, std::max(bits(), other.bits()));
}

} // namespace toolc::calc
