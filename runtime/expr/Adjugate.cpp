#include "runtime/expr/Adjugate.h"

#include "runtime/expr/Primes.h"
#include "runtime/expr/SmallRing.h"

#include <algorithm>
#include <ranges>
#include <span>

namespace toolc::calc {

/// A number of bits that no minor of `matrix` passes.
static size_t hadamardBits(const IntegerMatrix &matrix) {
  size_t twice = 0;
  for (const auto &row : matrix) {
    mpz_class squares;
    for (const mpz_class &entry : row)
      squares += entry * entry;
    twice += mpz_sizeinbase(squares.get_mpz_t(), 2);
  }
  return twice / 2 + 1;
}

/// The adjugate's entries and then the determinant, in Montgomery's form, by
/// Gauss-Jordan elimination in place. Empty if the determinant is 0 in `ring`.
static std::vector<uint64_t> adjugateIn(const SmallRing ring,
                                        const IntegerMatrix &matrix) {
  size_t size = matrix.size();
  std::vector<uint64_t> entries;
  for (const mpz_class &entry : matrix | std::views::join)
    entries.push_back(ring.from(mpz_fdiv_ui(entry.get_mpz_t(), ring.n)));
  auto row = [&](size_t i) { return std::span(&entries[i * size], size); };

  uint64_t determinant = ring.from(1);
  std::vector<size_t> swaps;
  for (size_t k = 0; k < size; ++k) {
    size_t found = k;
    while (found < size && row(found)[k] == 0)
      ++found;
    if (found == size)
      return {};
    swaps.push_back(found);
    if (found != k) {
      std::ranges::swap_ranges(row(found), row(k));
      determinant = ring.difference(0, determinant);
    }
    std::span top = row(k);
    ring.multiply(determinant, top[k]);
    uint64_t reciprocal =
        ring.power(std::exchange(top[k], ring.from(1)), ring.n - 2);
    for (uint64_t &entry : top)
      ring.multiply(entry, reciprocal);
    for (size_t i = 0; i < size; ++i) {
      if (i == k || row(i)[k] == 0)
        continue;
      std::span other = row(i);
      uint64_t factor = std::exchange(other[k], 0);
      for (size_t j = 0; j < size; ++j)
        other[j] = ring.difference(other[j], ring.product(top[j], factor));
    }
  }
  for (size_t k = size; k-- > 0;)
    for (size_t i = 0; i < size; ++i)
      std::swap(row(i)[k], row(i)[swaps[k]]);
  for (uint64_t &entry : entries)
    ring.multiply(entry, determinant);
  entries.push_back(determinant);
  return entries;
}

std::optional<Adjugate> adjugateByPrimes(const IntegerMatrix &matrix) {
  // Joining takes time by the square of the bits, which a small matrix of long
  // entries does not win back.
  size_t size = matrix.size(), bits = hadamardBits(matrix);
  if (size < 12 || bits > 2000 * size)
    return std::nullopt;

  std::vector<std::pair<SmallRing, std::vector<uint64_t>>> images;
  mpz_class modulus = 1;
  for (uint64_t n = UINT64_MAX;
       mpz_sizeinbase(modulus.get_mpz_t(), 2) < bits + 3; n -= 2) {
    if (!isPrime(n))
      continue;
    images.emplace_back(SmallRing(n), adjugateIn(SmallRing(n), matrix));
    if (images.back().second.empty())
      return std::nullopt;
    modulus *= n;
  }

  std::vector<mpz_class> joined(size * size + 1);
  for (const auto &[ring, residues] : images) {
    mpz_class others = modulus / ring.n;
    uint64_t reciprocal = ring.power(
        ring.from(mpz_fdiv_ui(others.get_mpz_t(), ring.n)), ring.n - 2);
    // A product with a plain number leaves Montgomery's form.
    uint64_t weight = ring.product(reciprocal, 1);
    for (size_t i = 0; i < joined.size(); ++i)
      mpz_addmul_ui(joined[i].get_mpz_t(), others.get_mpz_t(),
                    ring.product(residues[i], weight));
  }
  mpz_class half = modulus / 2;
  for (mpz_class &entry : joined)
    entry = (entry + half) % modulus - half;
  mpz_class determinant = std::move(joined.back());
  joined.pop_back();
  return Adjugate{std::move(joined), std::move(determinant)};
}

} // namespace toolc::calc
