// examples/hazen.qomn, with glibc's `pow`.

#include <math.h>
#include <stdint.h>

int64_t batch(int64_t rows, double *const *in, double *const *out,
              int32_t *restrict status) {
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    double q = in[0][i], d = in[1][i], length = in[2][i], c = in[3][i];
    double loss = 10.67 * length * pow(q / c, 1.852) / pow(d, 4.8704);
    status[i] = !isfinite(loss) ? 1
                : !(q > 0)      ? 2
                : !(d > 0)      ? 3
                : !(length > 0) ? 4
                : !(c > 0)      ? 5
                                : 0;
    out[0][i] = status[i] ? NAN : loss;
    failed += status[i] != 0;
  }
  return failed;
}
