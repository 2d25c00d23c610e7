// toolc build pump.qomn -o libpump.a && cc pump.c libpump.a

#include "libpump.h"

#include <stdio.h>

int main(void) {
  plan_pump_sizing_inputs in = {.Q_gpm = 500, .P_psi = 100, .eff = 0.7};
  plan_pump_sizing_outputs out;
  int64_t status = plan_pump_sizing(&in, &out);
  if (status != 0) {
    puts(plan_pump_sizing_message(status));
    return 1;
  }
  printf("%.2f HP\n", out.HP_req);
}
