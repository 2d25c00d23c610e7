// The standard library's plan_earth_pressure, with glibc's `sin`.

#include <math.h>
#include <stdint.h>

int64_t batch(int64_t rows, double *const *in, double *const *out,
              int32_t *restrict status) {
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    double height = in[0][i], angle = in[1][i], weight = in[2][i];
    double sine = sin(angle * M_PI / 180);
    double active = (1 - sine) / (1 + sine);
    double thrust = active * weight * (height * height) / 2;
    double moment = thrust * height / 3;
    status[i] = !isfinite(moment)            ? 1
                : !(height > 0)              ? 2
                : !(angle > 0 && angle < 90) ? 3
                : !(weight > 0)              ? 4
                                             : 0;
    out[0][i] = status[i] ? NAN : active;
    out[1][i] = status[i] ? NAN : thrust;
    out[2][i] = status[i] ? NAN : moment;
    failed += status[i] != 0;
  }
  return failed;
}
