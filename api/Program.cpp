#include "api/Program.h"

#include "api/Report.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/qomn/Qomn.h"

#include "llvm/ADT/STLExtras.h"

using namespace toolc;
using namespace toolc::library;

toolc_batch *toolc_program::findBatch(const char *,
                                      Diagnostics &diagnostics) const {
  refuse(diagnostics, "only a plan has a batch function");
  return nullptr;
}

bool toolc_program::callWithDoubles(const double *, double &,
                                    Diagnostics &diagnostics) const {
  return refuse(diagnostics, "only mathexpr can be called this way");
}

static std::unique_ptr<toolc_program>
compile(const toolc_context &context, const char *language, const char *source,
        std::span<const std::string> variables, Diagnostics &diagnostics) {
  Compilation compilation(context.options(variables), diagnostics);
  const Unit *unit = addSource(compilation, language, source);
  if (unit && unit->is(mathexpr::language()))
    return loadMathexpr(compilation, context, variables);
  if (!unit || (!variables.empty() &&
                !refuse(diagnostics, "only mathexpr has variables")))
    return nullptr;
  return unit->is(qomn::language()) ? loadPlans(compilation)
                                    : loadOmm(compilation);
}

toolc_program *toolc_compile(const toolc_context *context, const char *language,
                             const char *source, const char *const *variables,
                             size_t count, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) -> toolc_program * {
    std::vector<std::string> names;
    for (const char *name : std::span(variables, count)) {
      if (!checkName(name, diagnostics) ||
          (llvm::is_contained(names, name) &&
           !refuse(diagnostics, quote(name) + " is given twice")))
        return nullptr;
      names.emplace_back(name);
    }
    const toolc_context plain, &given = context ? *context : plain;
    toolc_program *program = nullptr;
    runCompiler([&] {
      program = compile(given, language, source, names, diagnostics).release();
    });
    return program;
  });
}

void toolc_program_free(toolc_program *program) { delete program; }

toolc_value *toolc_call(const toolc_program *program, const char *entry,
                        const toolc_value *const *arguments, size_t count,
                        toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) -> toolc_value * {
    if (!program || llvm::is_contained(std::span(arguments, count), nullptr)) {
      refuse(diagnostics, "the program or an argument is null");
      return nullptr;
    }
    std::optional<toolc_value> result =
        program->call(entry, {arguments, count}, diagnostics);
    return result ? new toolc_value(std::move(*result)) : nullptr;
  });
}

[[gnu::noinline, gnu::cold]] static bool
callSlowly(const toolc_program *program, const double *arguments,
           double *result, toolc_report **report) {
  toolc_report *found = nullptr;
  bool passed =
      reporting(report ? &found : nullptr, [&](Diagnostics &diagnostics) {
        return program->callWithDoubles(arguments, *result, diagnostics);
      });
  if (found)
    *report = found;
  return passed;
}

bool toolc_call_doubles(const toolc_program *program, const double *arguments,
                        double *result, toolc_report **report) {
  return (program->formula && program->formula(arguments, result) == 0) ||
         callSlowly(program, arguments, result, report);
}

toolc_formula *toolc_find_formula(const toolc_program *program) {
  return program->formula;
}

toolc_batch *toolc_find_batch(const toolc_program *program, const char *plan,
                              toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    return program->findBatch(plan, diagnostics);
  });
}
