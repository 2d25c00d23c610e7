#pragma once

#include <gmpxx.h>

#include <optional>
#include <vector>

namespace toolc::calc {

using IntegerMatrix = std::vector<std::vector<mpz_class>>;

/// The inverse of a square matrix is `entries`, row by row, over `determinant`.
struct Adjugate {
  std::vector<mpz_class> entries;
  mpz_class determinant;
};

/// Inverts modulo enough primes to pass Hadamard's bound, and joins the results
/// by the Chinese remainder theorem. Gives nothing where elimination over the
/// integers is quicker, or where the matrix may be singular.
std::optional<Adjugate> adjugateByPrimes(const IntegerMatrix &matrix);

} // namespace toolc::calc
