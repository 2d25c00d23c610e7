// cc formula.c $(pkg-config --cflags --libs toolc)

#include <stdio.h>
#include <toolc/toolc.h>

int main(void) {
  const char *names[] = {"r", "h"};
  const double values[] = {2, 10};
  double volume = 0;
  toolc_report *report = NULL;
  toolc_program *program =
      toolc_compile(NULL, "mathexpr", "pi r^2 h", names, 2, &report);
  if (program && toolc_call_doubles(program, values, &volume, &report))
    printf("%.3f\n", volume);
  else
    fputs(toolc_report_at(report, 0)->text, stderr);
  toolc_report_free(report);
  toolc_program_free(program);
}
