// plans/cable.qomn, with each check that the language asks for. It has no
// branch and no aliasing, so that clang vectorises it.

#include <math.h>
#include <stdint.h>

enum { Sizes = 12, Ambients = 6 };
static const double sizes[] = {1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120};
static const double ratings[] = {17.5, 24,  32,  41,  57,  76,
                                 101,  125, 151, 192, 232, 269};
static const double resistances[] = {12.1,  7.41,  4.61,  3.08,  1.83,  1.15,
                                     0.727, 0.524, 0.387, 0.268, 0.193, 0.153};
static const double ambients[] = {10, 20, 30, 40, 50, 60};
static const double factors[] = {1.22, 1.12, 1, 0.87, 0.71, 0.5};

static double ratio(double demand, double capacity) {
  double quotient = demand / capacity;
  return (capacity > 0) & isfinite(quotient) ? quotient : NAN;
}

static int64_t loop(int64_t rows, const double *restrict current,
                    const double *restrict length,
                    const double *restrict ambient, const double *restrict size,
                    double *restrict capacities, double *restrict drops,
                    int64_t *restrict heating, double *restrict heatingRatio,
                    int64_t *restrict voltage, double *restrict voltageRatio,
                    int32_t *restrict status) {
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    int64_t cable = 0, band = 0;
    for (int row = 1; row < Sizes; ++row)
      cable += size[i] >= sizes[row];
    for (int row = 1; row < Ambients - 1; ++row)
      band += ambient[i] >= ambients[row];
    double t =
        (ambient[i] - ambients[band]) / (ambients[band + 1] - ambients[band]);
    double factor = factors[band] + t * (factors[band + 1] - factors[band]);
    double capacity = ratings[cable] * factor;
    double drop = 2 * current[i] * length[i] * resistances[cable] / 1000;
    double limit = length[i] > 100 ? 12.65 : 11.5;
    // From the last check to the first, so that the first to fail stands.
    int32_t code = isfinite(drop) ? 0 : 10;
    code = isfinite(capacity) ? code : 9;
    code = ambient[i] >= 10 ? code : 8;
    code = ambient[i] <= 60 ? code : 8;
    code = size[i] == sizes[cable] ? code : 7;
    code = length[i] >= 0 ? code : 6;
    code = current[i] >= 0 ? code : 5;
    code = isfinite(size[i]) ? code : 4;
    code = isfinite(ambient[i]) ? code : 3;
    code = isfinite(length[i]) ? code : 2;
    code = isfinite(current[i]) ? code : 1;
    capacities[i] = code ? NAN : capacity;
    drops[i] = code ? NAN : drop;
    heating[i] = !code & (current[i] <= capacity);
    heatingRatio[i] = code ? NAN : ratio(current[i], capacity);
    voltage[i] = !code & (drop <= limit);
    voltageRatio[i] = code ? NAN : ratio(drop, limit);
    status[i] = code;
    failed += code != 0;
  }
  return failed;
}

int64_t batch(int64_t rows, double *const *in, void *const *out,
              int32_t *status) {
  return loop(rows, in[0], in[1], in[2], in[3], out[0], out[1], out[2], out[3],
              out[4], out[5], status);
}
