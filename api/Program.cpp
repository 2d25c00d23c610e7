#include "api/Context.h"
#include "api/Failures.h"
#include "api/Handles.h"

#include "llvm/ADT/SmallVectorExtras.h"

using namespace toolc;
using namespace toolc::library;

static std::string languagesWithVariables() {
  return linkedLanguages().listThose(&LanguageTraits::hasVariables);
}

static std::unique_ptr<Program>
compile(const toolc_context &context, const char *language, const char *source,
        std::span<const std::string> variables, Diagnostics &diagnostics) {
  Compilation compilation(context.options, diagnostics);
  const Unit *unit = addSource(compilation, language, source);
  if (!unit)
    return nullptr;
  const LanguageTraits &traits = unit->language->info.traits;
  if (!variables.empty() && !traits.hasVariables) {
    refuse(diagnostics,
           concat("only ", languagesWithVariables(), " has variables"));
    return nullptr;
  }
  if (traits.callsOthers)
    for (const auto &[callee, itsLanguage] : context.sources)
      compilation.add(callee, *itsLanguage);
  return unit->language->load(compilation, variables);
}

toolc_program *toolc_compile(const toolc_context *context, const char *language,
                             const char *source, const char *const *variables,
                             size_t count, toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    auto names = llvm::map_to_vector(std::span(variables, count), textOf);
    const toolc_context plain, &given = context ? *context : plain;
    Program *program = nullptr;
    runCompiler([&] {
      program = compile(given, language, source, names, diagnostics).release();
    });
    return wrap(program);
  });
}

void toolc_program_free(toolc_program *program) { delete unwrap(program); }

toolc_value *toolc_call(const toolc_program *program, const char *entry,
                        const toolc_value *const *arguments, size_t count,
                        toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) -> toolc_value * {
    auto values = llvm::map_to_vector(
        std::span(arguments, count),
        [](const toolc_value *argument) { return unwrap(argument); });
    if (!program || llvm::is_contained(values, nullptr)) {
      refuse(diagnostics, "the program or an argument is null");
      return nullptr;
    }
    std::optional<HostValue> result =
        unwrap(program)->call(entry ? entry : "", values, diagnostics);
    return result ? wrap(new HostValue(std::move(*result))) : nullptr;
  });
}

[[gnu::noinline, gnu::cold]] static bool callSlowly(const Program &program,
                                                    const double *arguments,
                                                    double *result,
                                                    toolc_report **report) {
  toolc_report *found = nullptr;
  bool passed =
      reporting(report ? &found : nullptr, [&](Diagnostics &diagnostics) {
        if (program.callWithDoubles(arguments, *result, diagnostics))
          return true;
        return !diagnostics.hasErrors() &&
               refuse(diagnostics, concat("only ", languagesWithVariables(),
                                          " can be called this way"));
      });
  if (found)
    *report = found;
  return passed;
}

bool toolc_call_doubles(const toolc_program *program, const double *arguments,
                        double *result, toolc_report **report) {
  Program::Formula formula = unwrap(program)->formula;
  return (formula && formula(arguments, result) == 0) ||
         callSlowly(*unwrap(program), arguments, result, report);
}

toolc_formula *toolc_find_formula(const toolc_program *program) {
  return unwrap(program)->formula;
}

toolc_batch *toolc_find_batch(const toolc_program *program, const char *plan,
                              toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    Program::Batch batch =
        unwrap(program)->findBatch(plan ? plan : "", diagnostics);
    if (!batch && !diagnostics.hasErrors())
      refuse(diagnostics, "only a plan has a batch function");
    return batch;
  });
}

const char *toolc_describe(const toolc_program *program, const char *plan,
                           toolc_report **report) {
  return reporting(report, [&](Diagnostics &diagnostics) {
    const char *text =
        program
            ? unwrap(program)->findDescription(plan ? plan : "", diagnostics)
            : nullptr;
    if (!text && !diagnostics.hasErrors())
      refuse(diagnostics, "only a plan has a description");
    return text;
  });
}
