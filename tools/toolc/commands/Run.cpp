#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"

namespace toolc {
namespace {

class Run : public Command {
  void declare(Flags &flags) override {
    plans.declareChoice(flags);
    plans.declareInput(flags);
    plans.declareOutput(flags);
    source.declareReading(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    Compilation compilation(source.options(), console.diagnostics);
    Unit *unit = source.load(compilation, operands[0]);
    if (!unit)
      return console.printDiagnostics();
    return runPlan(compilation, operands.subspan(1), console);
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
};

} // namespace

std::unique_ptr<Command> createRun() { return std::make_unique<Run>(); }

} // namespace toolc
