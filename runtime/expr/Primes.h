// Primality and factoring.

#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

namespace toolc::calc {

/// Certain up to 64 bits. Beyond, it is the Baillie-PSW test, which no known
/// composite passes. Fails for a number that would take too long.
bool isPrime(uint64_t n);
bool isPrime(const mpz_class &n);

/// The prime factors of a positive `n`, ascending and with repeats. Fails if
/// they are not found within a few seconds' work.
std::vector<mpz_class> primeFactors(mpz_class n);

} // namespace toolc::calc
