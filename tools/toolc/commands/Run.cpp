#include "languages/mathexpr/Mathexpr.h"
#include "languages/omm/Omm.h"
#include "tools/toolc/MathexprRun.h"
#include "tools/toolc/OmmCall.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"

namespace toolc {
namespace {

class Run : public Command {
  void declare(Flags &flags) override {
    plans.declareChoice(flags);
    plans.declareInput(flags);
    plans.declareOutput(flags);
    flags.add("--entry", "NAME", entry,
              "Call this omm function with ARGS, in place of `main`");
    source.declareReading(flags);
    source.declareMathexpr(flags);
    source.declareLinking(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    Compilation compilation(source.options(), console.diagnostics);
    auto loaded = plans.load(compilation, source, operands[0], console);
    if (auto *status = std::get_if<ExitStatus>(&loaded))
      return *status;
    const Unit *unit = std::get<Unit *>(loaded);
    if (unit->is(omm::language())) {
      console.ignore({"--json"}, "an omm program prints for itself");
    } else if (!unit->is(mathexpr::language())) {
      if (plans.wantsJson(console))
        console.ignore({"--decimals"}, "JSON is never rounded; add `--text`");
      console.givenFlags.erase("--decimals");
      plans.decimals = source.decimals;
    }
    if (!plans.warnOfIgnored(compilation, source, operands.subspan(1), console))
      return console.printDiagnostics();

    if (unit->is(mathexpr::language())) {
      if (operands.size() > 1)
        return console.failUsage("a mathexpr program takes no arguments");
      MathexprRun program(compilation, source, plans.json, console);
      ExitStatus status = program.compile();
      return status == ExitStatus::Success ? program.run(/*printsResult=*/true)
                                           : status;
    }
    if (unit->is(omm::language()))
      return runOmm(compilation, operands.subspan(1), console);
    return runPlan(compilation, operands.subspan(1), console);
  }

  ExitStatus runOmm(Compilation &compilation, Operands words,
                    Console &console) {
    auto prepared = OmmCall::prepare(compilation, source, entry, words, console,
                                     OmmCall::Place::Anywhere);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    auto &call = std::get<OmmCall>(prepared);
    if (std::optional<ExitStatus> status = call.run(console))
      return *status;
    if (!entry)
      return static_cast<ExitStatus>(call.results.front() & 0xFF);
    const uint64_t *result = call.results.data();
    console.write(call.resultType.format(result) + '\n');
    return ExitStatus::Success;
  }

  ExitStatus runPlan(Compilation &compilation, Operands words,
                     Console &console) {
    // One call is over long before optimising it would be.
    compilation.options.optLevel = source.optLevel.value_or(0);
    auto prepared =
        plans.prepare(compilation, words, LoadedPlans::Use::Single, console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    const PlanCall &call = std::get<PlanCall>(prepared);
    return plans.respond(call.plan().execute(call.arguments), console);
  }

  SourceFlags source;
  PlanFlags plans;
  std::optional<std::string> entry;
};

} // namespace

std::unique_ptr<Command> createRun() { return std::make_unique<Run>(); }

} // namespace toolc
