// examples/pump.qomn, with each check that the language asks for. It has no
// branch and no aliasing, so that clang vectorises it.

#include <math.h>
#include <stdint.h>

static int64_t loop(int64_t rows, const double *restrict q,
                    const double *restrict p, const double *restrict eff,
                    double *restrict required, double *restrict margin,
                    int32_t *restrict status) {
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    double flow = q[i] * 0.06309, head = p[i] * 0.70307,
           divisor = eff[i] * 76.04;
    double power = flow * head / divisor, most = power * 1.4;
    // From the last check to the first, so that the first to fail stands.
    int32_t code = q[i] <= 5000 ? 0 : 13;
    code = eff[i] <= 1 ? code : 12;
    code = eff[i] > 0 ? code : 11;
    code = p[i] > 0 ? code : 10;
    code = q[i] > 0 ? code : 9;
    code = isfinite(most) ? code : 8;
    code = isfinite(power) ? code : 7;
    code = divisor != 0 ? code : 6;
    code = isfinite(head) ? code : 5;
    code = isfinite(flow) ? code : 4;
    code = isfinite(eff[i]) ? code : 3;
    code = isfinite(p[i]) ? code : 2;
    code = isfinite(q[i]) ? code : 1;
    required[i] = code ? NAN : power;
    margin[i] = code ? NAN : most;
    status[i] = code;
    failed += code != 0;
  }
  return failed;
}

int64_t batch(int64_t rows, double *const *in, double *const *out,
              int32_t *status) {
  return loop(rows, in[0], in[1], in[2], out[0], out[1], status);
}
