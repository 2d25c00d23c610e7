/* libtoolc: compile QOMN, omm and mathexpr once, and call them many times.
 *
 * Text is UTF-8. What a function returns as a pointer to non-const is the
 * caller's to free; each `_free` accepts NULL. Contexts, programs and values
 * may be used from many threads at once wherever they are passed as const.
 *
 * A function that can fail returns NULL or false. If its `report` is not NULL,
 * it stores there a list of what went wrong, or NULL if there is nothing to
 * say. Any function that makes something fails if memory runs out.
 */

#ifndef TOOLC_TOOLC_H
#define TOOLC_TOOLC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using, readability-identifier-naming): this is C.
 */

typedef struct toolc_context toolc_context;
typedef struct toolc_program toolc_program;
typedef struct toolc_report toolc_report;
typedef struct toolc_value toolc_value;

const char *toolc_version(void);

/* Diagnostics */

typedef struct toolc_diagnostic {
  /* Stable, such as "missing-token", "domain_error" or "assertion_failed". */
  const char *name;
  const char *message;
  /* As the command line prints it, with the source line marked. */
  const char *text;
  /* From 1; 0 if it has no place. */
  int line, column, end_line, end_column;
  bool is_warning;
} toolc_diagnostic;

/* NULL past the last. */
const toolc_diagnostic *toolc_report_at(const toolc_report *report,
                                        size_t index);
void toolc_report_free(toolc_report *report);

/* Values, which never change */

typedef enum toolc_kind {
  TOOLC_NOTHING,
  /* One that fits in 64 bits. Larger ones are rationals. */
  TOOLC_INTEGER,
  TOOLC_DOUBLE,
  TOOLC_BOOLEAN,
  TOOLC_RATIONAL,
  TOOLC_PERCENT,
  TOOLC_QUANTITY,
  TOOLC_STRING,
  TOOLC_VECTOR,
  /* Its elements are its rows. */
  TOOLC_MATRIX,
  /* It can be shown, but not called. */
  TOOLC_FUNCTION
} toolc_kind;

toolc_value *toolc_new_integer(int64_t integer);
toolc_value *toolc_new_double(double number);
toolc_value *toolc_new_boolean(bool truth);
toolc_value *toolc_new_string(const char *text);
toolc_value *toolc_new_vector(const toolc_value *const *elements, size_t count);
/* What a callback returns to fail with a `domain_error`. */
toolc_value *toolc_new_failure(const char *message);
toolc_value *toolc_value_copy(const toolc_value *value);
void toolc_value_free(toolc_value *value);

toolc_kind toolc_value_kind(const toolc_value *value);
/* The nearest double, or a quantity's magnitude. NaN if it is no number. */
double toolc_value_double(const toolc_value *value);
/* 0 unless it is an integer or a boolean. */
int64_t toolc_value_integer(const toolc_value *value);
/* A string's own text; for anything else, as mathexpr prints it, or why it
 * cannot. */
const char *toolc_value_text(const toolc_value *value);
/* An element, or a plan's output. NULL past the last. */
const toolc_value *toolc_value_at(const toolc_value *value, size_t index);
/* A plan's output, or a field of an omm struct. NULL if there is none. */
const toolc_value *toolc_value_find(const toolc_value *value, const char *name);
/* False for NULL, and for the outputs of a plan that failed a verification.
 * Each verification is two more outputs: `NAME`, a boolean, and `NAME_ratio`,
 * which is NaN if there is no ratio. */
bool toolc_value_is_verified(const toolc_value *value);

/* Contexts: what programs are compiled with. A program keeps its own copy. */

toolc_context *toolc_context_new(void);
void toolc_context_free(toolc_context *context);

/* Each is a flag of the command line. All are 0 at first, but for a depth of
 * 1000 and a level of 2. */
typedef enum toolc_option {
  TOOLC_OPTION_DEGREES,
  TOOLC_OPTION_FLOAT,
  TOOLC_OPTION_NO_IMPLICIT,
  TOOLC_OPTION_MAX_DEPTH,
  TOOLC_OPTION_COMPAT,
  TOOLC_OPTION_LEVEL
} toolc_option;

bool toolc_set_option(toolc_context *context, toolc_option option,
                      int64_t value, toolc_report **report);

/* Lets a plan's `use` and `table ... from` read the files within `folder`, to
 * which their paths are then relative. Neither `..` nor a link leads out of it.
 * At first, and after a `folder` of NULL, a source reads no file. */
bool toolc_set_folder(toolc_context *context, const char *folder,
                      toolc_report **report);

/* Returns a new value, which the library frees. It runs on the thread of the
 * call that needs it, and must not throw or jump out. */
typedef toolc_value *
toolc_callback(void *data, const toolc_value *const *arguments, size_t count);

/* An `arity` of -1 takes any number of arguments. */
bool toolc_add_function(toolc_context *context, const char *name, int arity,
                        toolc_callback *callback, void *data,
                        toolc_report **report);
/* As `operator a SPELLING b like LIKE`. Like "not" it is a prefix operator, and
 * like "!" a postfix one. */
bool toolc_add_operator(toolc_context *context, const char *spelling,
                        const char *like, toolc_callback *callback, void *data,
                        toolc_report **report);
bool toolc_add_constant(toolc_context *context, const char *name,
                        const toolc_value *value, toolc_report **report);
/* Makes the plans or omm functions of `source` callable from mathexpr. */
bool toolc_add_source(toolc_context *context, const char *language,
                      const char *source, toolc_report **report);
/* Adds a unit to the whole process. `symbol` may be NULL. `definition` is a
 * number and a known unit, such as "67 inch". Adding it again changes nothing.
 */
bool toolc_add_unit(const char *singular, const char *plural,
                    const char *symbol, const char *definition,
                    toolc_report **report);

/* Programs */

/* `language` is "mathexpr", "qomn" or "omm". Only mathexpr has `variables`,
 * which each call binds. `context` may be NULL. */
toolc_program *toolc_compile(const toolc_context *context, const char *language,
                             const char *source, const char *const *variables,
                             size_t count, toolc_report **report);
void toolc_program_free(toolc_program *program);

/* `entry` names a plan or an omm function; it may be NULL if there is only one.
 * For mathexpr it is NULL, and the arguments are the variables' values.
 * A plan takes a number in its parameter's unit, or a string such as "20 ft".
 * A verification that fails is no error: see `toolc_value_is_verified`.
 * `report` gets the warnings of a mathexpr run, even if it succeeds. */
toolc_value *toolc_call(const toolc_program *program, const char *entry,
                        const toolc_value *const *arguments, size_t count,
                        toolc_report **report);

/* The quick way to call mathexpr: a double for each variable, and a number
 * back. `report` is written only on failure, and has no warnings. */
bool toolc_call_doubles(const toolc_program *program, const double *arguments,
                        double *result, toolc_report **report);

/* The machine code that `toolc_call_doubles` tries first, or NULL if the
 * program does more than arithmetic. Where it does not return 0, call that
 * instead. */
typedef int64_t toolc_formula(const double *arguments, double *result);
toolc_formula *toolc_find_formula(const toolc_program *program);

/* A plan's batch function, as in a built plan. It lives as long as `program`.
 */
typedef int64_t toolc_batch(int64_t rows, const void *const *input_columns,
                            void *const *output_columns, int32_t *status);
toolc_batch *toolc_find_batch(const toolc_program *program, const char *plan,
                              toolc_report **report);

/* JSON that lives as long as `program`: a plan's parameters and outputs, which
 * are its batch function's columns, with their units, ranges and choices; its
 * verifications; and the check that each status stands for. */
const char *toolc_describe(const toolc_program *program, const char *plan,
                           toolc_report **report);

/* NOLINTEND(modernize-use-using, readability-identifier-naming) */

#ifdef __cplusplus
}
#endif

#endif
