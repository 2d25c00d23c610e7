#include "runtime/expr/Primes.h"

#include "runtime/expr/Error.h"
#include "runtime/expr/SmallRing.h"

#include <algorithm>
#include <array>
#include <bit>

namespace toolc::calc {

namespace {
struct BigRing {
  using Number = mpz_class;

  void multiply(mpz_class &a, const mpz_class &b) const {
    mpz_mul(product.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    mpz_tdiv_r(a.get_mpz_t(), product.get_mpz_t(), n.get_mpz_t());
  }
  const mpz_class &distance(const mpz_class &a, const mpz_class &b) const {
    return difference = a - b;
  }
  mpz_class commonFactor(const mpz_class &x) const { return gcd(x, n); }

  mpz_class n;
  mutable mpz_class product, difference;
};
} // namespace

bool isPrime(uint64_t n) {
  for (uint64_t prime : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37})
    if (n % prime == 0)
      return n == prime;
  if (n < 41 * 41)
    return n > 1;

  SmallRing ring(n);
  uint64_t one = ring.from(1);
  int twos = std::countr_zero(n - 1);
  auto passes = [&](uint64_t witness) {
    uint64_t base = ring.from(witness);
    if (base == 0)
      return true;
    uint64_t x = ring.power(base, (n - 1) >> twos);
    if (x == one)
      return true;
    for (int i = 0; i < twos; ++i, ring.multiply(x, x))
      if (x == n - one)
        return true;
    return false;
  };
  // The witnesses of Jaeschke and of Sinclair decide Miller-Rabin in these
  // ranges.
  if (n < 4'759'123'141)
    return passes(2) && passes(7) && passes(61);
  return std::ranges::all_of(
      std::array{2, 325, 9375, 28178, 450775, 9780504, 1795265022}, passes);
}

bool isPrime(const mpz_class &n) {
  if (n < 0 || n.fits_ulong_p())
    return n > 0 && isPrime(n.get_ui());
  constexpr size_t mostBits = 25'000;
  if (mpz_sizeinbase(n.get_mpz_t(), 2) <= mostBits)
    return mpz_probab_prime_p(n.get_mpz_t(), 24) > 0;
  if (gcd(n, mpz_class::primorial(1000)) != 1)
    return false;
  fail(ErrorKind::LimitExceeded,
       "primes are tested up to a limit of 25,000 bits");
}

/// A proper factor of an odd composite, by Pollard's rho in Brent's form.
template <typename Ring>
static typename Ring::Number findFactor(const Ring &ring, double &budget,
                                        double cost) {
  using Number = typename Ring::Number;
  for (unsigned shift = 1, batch = 128;;
       ++shift, batch = std::max(batch / 4, 1U)) {
    Number hare = 2, found = 1;
    for (uint64_t run = 1; found == 1; run *= 2) {
      Number tortoise = hare;
      for (uint64_t done = 0; done < run && found == 1; done += batch) {
        Number product = 1;
        for (uint64_t i = 0; i < std::min<uint64_t>(batch, run); ++i) {
          ring.multiply(hare, hare);
          hare += shift;
          ring.multiply(product, ring.distance(hare, tortoise));
        }
        found = ring.commonFactor(product);
        if ((budget -= batch * cost) < 0)
          fail(ErrorKind::LimitExceeded, "this number's factors are too large "
                                         "to find within the limit on work");
      }
    }
    if (found != ring.n)
      return found;
  }
}

std::vector<mpz_class> primeFactors(mpz_class n) {
  std::vector<mpz_class> factors, pending;
  unsigned long trialLimit = n.fits_ulong_p() ? 200 : 50'000;
  for (unsigned long divisor = 2; divisor < trialLimit;
       divisor += 1 + divisor % 2)
    if (mpz_divisible_ui_p(n.get_mpz_t(), divisor))
      factors.insert(factors.end(),
                     mpz_remove(n.get_mpz_t(), n.get_mpz_t(),
                                mpz_class(divisor).get_mpz_t()),
                     divisor);

  double budget = 1e8;
  for (pending.push_back(n); !pending.empty();) {
    mpz_class part = std::move(pending.back());
    pending.pop_back();
    if (part == 1)
      continue;
    if (isPrime(part)) {
      factors.push_back(part);
      continue;
    }
    auto limbs = static_cast<double>(mpz_size(part.get_mpz_t()));
    mpz_class factor = sqrt(part);
    if (factor * factor != part)
      factor = part.fits_ulong_p()
                   ? mpz_class(findFactor(SmallRing(part.get_ui()), budget, 0))
                   : findFactor(BigRing{part}, budget, 3 + limbs * limbs / 8);
    pending.insert(pending.end(), {factor, part / factor});
  }
  std::ranges::sort(
      factors, [](const mpz_class &a, const mpz_class &b) { return a < b; });
  return factors;
}

} // namespace toolc::calc
