// examples/pump.qomn, with each check that the language asks for.

#include <math.h>
#include <stdint.h>

static inline int32_t row(double q, double p, double eff, double *required,
                          double *shutoff) {
  double flow = q * 0.06309, head = p * 0.70307, divisor = eff * 76.04;
  double power = flow * head / divisor, most = power * 1.4;
  int32_t status = !isfinite(q)       ? 1
                   : !isfinite(p)     ? 2
                   : !isfinite(eff)   ? 3
                   : !isfinite(flow)  ? 4
                   : !isfinite(head)  ? 5
                   : divisor == 0     ? 6
                   : !isfinite(power) ? 7
                   : !isfinite(most)  ? 8
                   : !(q > 0)         ? 9
                   : !(p > 0)         ? 10
                   : !(eff > 0)       ? 11
                   : !(eff <= 1)      ? 12
                   : !(q <= 5000)     ? 13
                                      : 0;
  *required = status ? NAN : power;
  *shutoff = status ? NAN : most;
  return status;
}

int64_t batch(int64_t rows, double *const *in, double *const *out,
              int32_t *restrict status) {
  const double *restrict q = in[0], *restrict p = in[1], *restrict eff = in[2];
  double *restrict required = out[0], *restrict shutoff = out[1];
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    status[i] = row(q[i], p[i], eff[i], &required[i], &shutoff[i]);
    failed += status[i] != 0;
  }
  return failed;
}
