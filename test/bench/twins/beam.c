// plans/beam.qomn, with each check that the language asks for.

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  char name[8];
  double modulus, inertia, shearArea;
} Section;

// In the order of their names.
static const Section sections[] = {
    {"IPE 100", 39.4, 171, 5.08},   {"IPE 120", 60.7, 318, 6.31},
    {"IPE 140", 88.3, 541, 7.64},   {"IPE 160", 124, 869, 9.66},
    {"IPE 180", 166, 1317, 11.3},   {"IPE 200", 221, 1943, 14},
    {"IPE 220", 285, 2772, 15.9},   {"IPE 240", 367, 3892, 19.1},
    {"IPE 270", 484, 5790, 22.1},   {"IPE 300", 628, 8356, 25.7},
    {"IPE 330", 804, 11770, 30.8},  {"IPE 360", 1019, 16270, 35.1},
    {"IPE 400", 1307, 23130, 42.7}, {"IPE 450", 1702, 33740, 50.8},
    {"IPE 500", 2194, 48200, 59.9}, {"IPE 550", 2787, 67120, 72.3},
    {"IPE 600", 3512, 92080, 83.8}, {"IPE 80", 23.2, 80.1, 3.58},
};
enum { SectionCount = sizeof sections / sizeof *sections, Outputs = 8 };

static int compare(const void *name, const void *section) {
  return strcmp(name, ((const Section *)section)->name);
}

typedef union {
  double number;
  int64_t flag;
} Slot;

static void verify(double demand, double capacity, Slot *out) {
  double ratio = demand / capacity;
  out[0].flag = demand <= capacity;
  out[1].number = capacity > 0 && isfinite(ratio) ? ratio : NAN;
}

static int32_t check(double span, double load, double yield, const char *name,
                     Slot *out) {
  if (!isfinite(span) || !isfinite(load) || !isfinite(yield))
    return 1;
  if (span < 0.5 || span > 20 || load < 0 || yield < 200 || yield > 500)
    return 2;
  double square = span * span;
  double moment = load * square / 8, shear = load * span / 2;
  if (!isfinite(moment) || !isfinite(shear))
    return 3;
  const Section *section =
      bsearch(name, sections, SectionCount, sizeof *sections, compare);
  if (!section)
    return 4;
  double mostShear = section->shearArea * yield / sqrt(3) / 10, rho = 0;
  if (!isfinite(mostShear))
    return 5;
  if (shear > mostShear / 2) {
    if (mostShear == 0)
      return 6;
    double excess = 2 * shear / mostShear - 1;
    rho = 1 < excess * excess ? 1 : excess * excess;
  }
  double mostMoment = (1 - rho) * section->modulus * yield / 1000;
  double stiffness = 384 * 210 * section->inertia;
  if (!isfinite(rho) || !isfinite(mostMoment) || stiffness == 0)
    return 7;
  double sag = 5 * load * square * square / stiffness * 1e5;
  double limit = (span > 10 ? span / 300 : span / 250) * 1000;
  if (!isfinite(sag) || !isfinite(limit))
    return 8;
  out[0].number = moment;
  out[1].number = sag;
  verify(moment, mostMoment, out + 2);
  verify(shear, mostShear, out + 4);
  verify(sag, limit, out + 6);
  return 0;
}

int64_t batch(int64_t rows, void *const *restrict in, Slot *const *restrict out,
              int32_t *restrict status) {
  const double *span = in[0], *load = in[1], *yield = in[2];
  const char *const *name = (const char *const *)in[3];
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    Slot row[Outputs] = {{NAN}, {NAN}, {0}, {NAN}, {0}, {NAN}, {0}, {NAN}};
    status[i] = check(span[i], load[i], yield[i], name[i], row);
    failed += status[i] != 0;
    for (int column = 0; column < Outputs; ++column)
      out[column][i] = row[column];
  }
  return failed;
}
