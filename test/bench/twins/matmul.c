#include <stdio.h>
#include <stdlib.h>

static double *product(const double *a, const double *b, long size) {
  double *c = calloc(size * size, sizeof(double));
  for (long n = 0; n < size * size; ++n) {
    double *to = c + n / size * size, k = a[n];
    const double *from = b + n % size * size;
    for (long j = 0; j < size; ++j)
      to[j] += k * from[j];
  }
  return c;
}

int main(void) {
  const long size = 1000;
  double *a = calloc(size * size, sizeof(double));
  for (long n = 0; n < size * size; ++n)
    a[n] = (double)(n % 17) / 7;
  double *square = product(a, a, size);
  printf("%.17g\n", square[123 * size + 456]);
  free(square);
  free(a);
}
