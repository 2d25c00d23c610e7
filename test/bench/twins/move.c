// Reads and writes the bytes that the pump plan does, and no more.

#include <stdint.h>

static void loop(int64_t rows, const double *restrict a,
                 const double *restrict b, const double *restrict c,
                 double *restrict x, double *restrict y,
                 int32_t *restrict status) {
  for (int64_t i = 0; i < rows; ++i) {
    x[i] = a[i] + b[i];
    y[i] = b[i] + c[i];
    // Not a constant, which would become a second pass with `memset`.
    status[i] = (int32_t)i;
  }
}

int64_t batch(int64_t rows, double *const *in, double *const *out,
              int32_t *status) {
  loop(rows, in[0], in[1], in[2], out[0], out[1], status);
  return 0;
}
