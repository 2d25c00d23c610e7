/* Uses libtoolc through the header that was released. */
#include <stdio.h>
#include <toolc/toolc.h>

static toolc_value *half(void *data, const toolc_value *const *x,
                         size_t count) {
  return toolc_new_double(toolc_value_double(x[0]) / 2);
}

static void show(const toolc_context *context, const char *language,
                 const char *source, const char *variable) {
  toolc_report *report = NULL;
  toolc_value *seven = toolc_new_integer(7), *result = NULL;
  const toolc_value *arguments[] = {seven};
  toolc_program *program =
      toolc_compile(context, language, source, &variable, !!variable, &report);
  if (program) {
    toolc_report_free(report);
    result = toolc_call(program, NULL, arguments, 1, &report);
  }
  const toolc_diagnostic *first = toolc_report_at(report, 0);
  if (result)
    printf("%d %s\n", toolc_value_kind(result), toolc_value_text(result));
  else
    printf("%s %d:%d\n", first->name, first->line, first->column);
  toolc_report_free(report);
  toolc_value_free(result);
  toolc_value_free(seven);
  toolc_program_free(program);
}

int main(void) {
  toolc_context *context = toolc_context_new();
  toolc_add_function(context, "half", 1, half, NULL, NULL);
  toolc_set_option(context, TOOLC_OPTION_COMPAT, 1, NULL);
  show(context, "mathexpr", "{x / 3, half(x), x km in m}", "x");
  show(context, "mathexpr", "sqrt(-x)", "x");
  show(context, "mathexpr", "x +", "x");
  show(context, "qomn", "plan_t(x: f64) { return { y: log(x) }; }", NULL);
  show(context, "qomn",
       "plan_t(x: f64) { assert x < 1 msg \"m\"; return { y: x }; }", NULL);
  show(context, "omm", "let f(n : i64) : i64 = begin return n lsl 3; end",
       NULL);
  show(context, "omm", "let f(n : i64) : i64 = begin return 1 / (n - 7); end",
       NULL);
  toolc_context_free(context);
}
