#include <math.h>
#include <stdio.h>
#include <string.h>

static long fib(long n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

static long tak(long x, long y, long z) {
  return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}

static long steps(long n, long k) {
  return n == 1 ? k : steps(n % 2 == 0 ? n / 2 : 3 * n + 1, k + 1);
}

static long escape(double x, double y, double a, double b, long k) {
  return k == 200 || x * x + y * y > 4
             ? k
             : escape(x * x - y * y + a, 2 * x * y + b, a, b, k + 1);
}

int main(int count, char **words) {
  const char *name = words[count - 1];
  long whole = 0;
  double sum = 0;
  if (strcmp(name, "fib") == 0) {
    whole = fib(42);
  } else if (strcmp(name, "tak") == 0) {
    whole = tak(36, 18, 9);
  } else if (strcmp(name, "collatz") == 0) {
    for (long n = 1; n <= 2000000; ++n)
      whole += steps(n, 0);
  } else if (strcmp(name, "remainders") == 0) {
    for (long i = 1; i <= 30000; ++i)
      for (long j = 1; j <= 30000; ++j)
        whole += i * j % 7;
  } else if (strcmp(name, "integral") == 0) {
    for (long k = 1; k <= 400000000; ++k) {
      double t = k * 2e-9;
      sum += sqrt(1 - t * t) / (1 + t);
    }
  } else {
    for (long i = 0; i < 3000; ++i)
      for (long j = 0; j < 2000; ++j)
        whole += escape(0, 0, i * 0.001 - 2, j * 0.001 - 1, 0);
  }
  printf("%.15g\n", sum + whole);
}
