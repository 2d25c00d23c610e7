#include "runtime/expr/Primes.h"
#include "runtime/expr/builtins/Families.h"

#include <algorithm>
#include <numeric>

namespace toolc::calc {

static mpz_class integerAt(const Call &call, size_t i) {
  return toBigInteger(call.whole(i));
}

static Value gcdOf(const Value &a, const Value &b) {
  if (a.is(Tag::Integer) && b.is(Tag::Integer) &&
      std::min(a.asInteger(), b.asInteger()) > INT64_MIN)
    return Value::integer(std::gcd(a.asInteger(), b.asInteger()));
  return makeExact(mpz_class(gcd(toBigInteger(a), toBigInteger(b))));
}

namespace {
template <bool IsMultiple>
struct Common : Reduction {
  using Reduction::Reduction;
  void add(const Value &element) override {
    Value x = call.asWhole(element), divisor = gcdOf(result, x);
    result = IsMultiple && signOf(divisor) != 0 ? result * absolute(x / divisor)
                                                : divisor;
  }
  Value finish(int64_t) override { return result; }

  Value result = IsMultiple ? 1 : 0;
};
} // namespace

static Value greatestDivisor(const Call &call) {
  bool isPair = call.size() == 2 && call[0].isInteger() && call[1].isInteger();
  return isPair ? gcdOf(call[0], call[1]) : reduceValues(call);
}

static Value isprime(const Call &call) {
  if (call[0].is(Tag::Integer))
    return Value::boolean(call[0].asInteger() > 1 &&
                          isPrime(call[0].borrow().payload));
  return Value::boolean(isWhole(call.number(0)) && isPrime(integerAt(call, 0)));
}

template <int Direction>
static Value nearestPrime(const Call &call) {
  call.require(isFinite(call.number(0)), "a finite number", call[0]);
  mpz_class n = toBigInteger(roundNumber(
      call.number(0), Direction > 0 ? Rounding::Floor : Rounding::Ceiling));
  call.require(Direction > 0 || n > 2, "a number above 2", call[0]);
  if (mpz_sizeinbase(n.get_mpz_t(), 2) > 5000)
    fail(ErrorKind::LimitExceeded,
         "primes are sought up to a limit of 5,000 bits");
  for (n = std::max<mpz_class>(n + Direction, 2); !isPrime(n);)
    n += Direction;
  return makeExact(n);
}

static std::vector<mpz_class> factorsOf(const Call &call) {
  call.require(signOf(call.whole(0)) > 0, "a number from 1 up", call[0]);
  return primeFactors(integerAt(call, 0));
}

template <bool Distinct>
static Value factors(const Call &call) {
  std::vector<mpz_class> primes = factorsOf(call);
  if (Distinct)
    primes.erase(std::unique(primes.begin(), primes.end()), primes.end());
  return generateVector(std::ssize(primes),
                        [&](int64_t i) { return makeExact(primes[i]); });
}

/// The sum over the divisors of 1, or of the divisor.
template <bool IsSum>
static Value overDivisors(const Call &call) {
  mpz_class total = 1, series = 1, previous;
  for (const mpz_class &prime : factorsOf(call)) {
    if (prime != std::exchange(previous, prime))
      total *= std::exchange(series, 1);
    series = series * (IsSum ? prime : mpz_class(1)) + 1;
  }
  return makeExact(mpz_class(total * series));
}

static Value modpow(const Call &call) {
  mpz_class base = integerAt(call, 0), exponent = integerAt(call, 1),
            modulus = integerAt(call, 2), result;
  call.require(modulus > 0, "a modulus from 1 up", call[2]);
  call.require(exponent >= 0 || gcd(base, modulus) == 1,
               "a base with an inverse for a negative exponent");
  if (bitLength(call.whole(1)) * std::pow(bitLength(call.whole(2)), 1.6) > 1e12)
    fail(ErrorKind::LimitExceeded,
         "this exponent and modulus would pass the limit on work");
  mpz_powm(result.get_mpz_t(), base.get_mpz_t(), exponent.get_mpz_t(),
           modulus.get_mpz_t());
  return makeExact(result);
}

Rows numberTheoryRows() {
  constexpr Gives integer = Gives::Integer, truth = Gives::Boolean;
  static constexpr Builtin rows[] = {
      {"gcd", "values…", "The greatest common divisor.", greatestDivisor,
       reduces<Common<false>>(integer)},
      {"lcm", "values…", "The least common multiple.", reduceValues,
       reduces<Common<true>>(integer)},
      {"isprime", "n", "Whether n is prime.", isprime, each(truth)},
      {"iscoprime", "a, b", "Whether they share no factor.",
       [](const Call &c) {
         return Value::boolean(equal(gcdOf(c.whole(0), c.whole(1)), 1));
       },
       each(truth)},
      {"nextprime", "n", "The first prime above n.", nearestPrime<1>,
       each(integer)},
      {"prevprime", "n", "The last prime below n.", nearestPrime<-1>,
       each(integer)},
      {"factors", "n", "The prime factors, ascending and with repeats.",
       factors<false>, whole(Gives::Vector)},
      {"distinctfactors", "n", "The prime factors, each once.", factors<true>,
       whole(Gives::Vector)},
      {"divisorcount", "n", "How many divisors, with 1 and n.",
       overDivisors<false>, each(integer)},
      {"divisorsum", "n", "The sum of the divisors, with 1 and n.",
       overDivisors<true>, each(integer)},
      {"modpow", "base, exponent, modulus", "base^exponent mod modulus.",
       modpow, each(integer)},
  };
  return rows;
}

} // namespace toolc::calc
