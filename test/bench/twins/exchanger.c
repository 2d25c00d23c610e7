// The standard library's plan_heat_exchanger, with glibc's `log`.

#include <math.h>
#include <stdint.h>

static double larger(double a, double b) { return a > b ? a : b; }

int64_t batch(int64_t rows, double *const *in, double *const *out,
              int32_t *restrict status) {
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    double duty = in[0][i], u = in[1][i], one = in[2][i], other = in[3][i];
    double least = one < other ? one : other;
    double ratio = larger(larger(one, other) / least, 1.000000000001);
    double mean = least * ((ratio - 1) / log(ratio));
    double area = 1000 * duty / (u * mean);
    status[i] = !isfinite(mean)   ? 1
                : !isfinite(area) ? 2
                : !(duty > 0)     ? 3
                : !(u > 0)        ? 4
                : !(one > 0)      ? 5
                : !(other > 0)    ? 6
                                  : 0;
    out[0][i] = status[i] ? NAN : mean;
    out[1][i] = status[i] ? NAN : area;
    failed += status[i] != 0;
  }
  return failed;
}
