#include <stdio.h>
#include <stdlib.h>

static long countPrimes(long limit) {
  unsigned long *composite = calloc(limit / 64 + 1, sizeof(long));
  long count = 0;
  for (long n = 2; n < limit; ++n) {
    if (composite[n >> 6] >> (n & 63) & 1)
      continue;
    ++count;
    for (long multiple = n * n; multiple < limit; multiple += n)
      composite[multiple >> 6] |= 1UL << (multiple & 63);
  }
  free(composite);
  return count;
}

int main(void) { printf("%ld\n", countPrimes(100000000)); }
