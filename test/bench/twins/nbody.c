#include <math.h>
#include <stdio.h>

typedef struct {
  double x, y, z;
} Vec;
typedef struct {
  Vec place, speed;
  double mass;
} Body;

enum { Bodies = 5 };
static const double tick = 0.001;

static Vec addScaled(Vec a, double k, Vec b) {
  return (Vec){a.x + k * b.x, a.y + k * b.y, a.z + k * b.z};
}

static void attract(Body *a, Body *b) {
  Vec d = {b->place.x - a->place.x, b->place.y - a->place.y,
           b->place.z - a->place.z};
  double square = d.x * d.x + d.y * d.y + d.z * d.z;
  double pull = tick / (square * sqrt(square));
  a->speed = addScaled(a->speed, pull * b->mass, d);
  b->speed = addScaled(b->speed, -pull * a->mass, d);
}

static void advance(Body *all) {
  for (long i = 0; i < Bodies; ++i) {
    for (long j = i + 1; j < Bodies; ++j)
      attract(&all[i], &all[j]);
    all[i].place = addScaled(all[i].place, tick, all[i].speed);
  }
}

int main(void) {
  Body all[Bodies];
  for (long i = 0; i < Bodies; ++i)
    all[i] =
        (Body){{i, 0, 0.01 * i}, {0, i ? 1 / sqrt(i) : 0, 0}, i ? 0.0001 : 1};
  for (long i = 0; i < 5000000; ++i)
    advance(all);
  printf("%.17g\n", all[1].place.x);
}
