/* Calls built plans and omm through the C ABI. */
#include "beam.h"
#include "shapes.h"

#include <stdio.h>

int main(void) {
  plan_beam_inputs in = {
      .w = 12.5, .L = 6, .I = 8356.1, .spans = 2, .grade = "S275"};
  plan_beam_outputs out;
  long status = plan_beam(&in, &out);
  printf("%ld %a %a %a\n", status, out.M, out.delta, out.total);
  in.L = 60;
  status = plan_beam(&in, &out);
  printf("%ld %s %a\n", status, plan_beam_message(status), out.M);

  enum { Rows = 19, Outputs = 6 };
  double w[Rows], span[Rows], inertia[Rows], results[Outputs][Rows];
  int64_t spans[Rows], fixed[Rows];
  const char *grades[Rows];
  int32_t statuses[Rows];
  for (int i = 0; i < Rows; ++i) {
    w[i] = 3.5 * i;
    span[i] = 9 - 0.4 * i;
    inertia[i] = 8356.1;
    spans[i] = i;
    fixed[i] = i % 2;
    grades[i] = i == 17 ? "S235" : "S355";
  }
  const void *inputs[] = {w, span, inertia, spans, fixed, grades};
  void *outputs[Outputs];
  for (int i = 0; i < Outputs; ++i)
    outputs[i] = results[i];
  printf("%ld failed\n", plan_beam_batch(Rows, inputs, outputs, statuses));
  for (int i = 0; i < Rows; ++i)
    printf("%d %a %a\n", statuses[i], results[1][i], results[3][i]);

  point scaled = scale((point){1, 2, 3}, 1.5);
  printf("%g %g %ld %ld\n", scaled.x, scaled.y, scaled.tag, ratio(7, 2));
}
