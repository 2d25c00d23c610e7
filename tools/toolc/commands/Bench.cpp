#include "languages/mathexpr/Mathexpr.h"
#include "languages/omm/Omm.h"
#include "runtime/plan/Columns.h"
#include "tools/toolc/MathexprRun.h"
#include "tools/toolc/OmmCall.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"

#include <chrono>
#include <cmath>
#include <cstdio>

namespace toolc {
namespace {

using Clock = std::chrono::steady_clock;

double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// The least time that one call of `work` takes, over about a third of a
/// second. It stops early if `work` returns false.
template <typename Work>
double secondsPerCall(const Work &work) {
  constexpr double shortestRound = 0.01, total = 0.3;
  double best = INFINITY;
  int64_t calls = 1;
  for (auto first = Clock::now(); secondsSince(first) < total;) {
    auto start = Clock::now();
    for (int64_t i = 0; i < calls; ++i)
      if (!work())
        return best;
    double elapsed = secondsSince(start);
    best = std::min(best, elapsed / calls);
    calls *= elapsed < shortestRound ? 2 : 1;
  }
  return best;
}

struct Measurement {
  std::string_view key, label;
  double value;
};

class Bench : public Command {
  void declare(Flags &flags) override {
    plans.declareChoice(flags);
    plans.declareInput(flags);
    plans.declareOutput(flags);
    flags.add("--rows", "N", rows, 1, 100'000'000,
              "The rows in each batch of a plan; 1024 by default");
    flags.add("--entry", "NAME", entry,
              "Call this omm function with ARGS, in place of `main`");
    source.declareReading(flags);
    source.declareMathexpr(flags);
    source.declareLinking(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    started = Clock::now();
    Compilation compilation(source.options(), console.diagnostics);
    auto loaded = plans.load(compilation, source, operands[0], console);
    if (auto *status = std::get_if<ExitStatus>(&loaded))
      return *status;
    const Unit *unit = std::get<Unit *>(loaded);
    console.ignore({"--decimals"}, "no result is printed");
    if (!plans.warnOfIgnored(compilation, source, operands.subspan(1), console))
      return console.printDiagnostics();
    if (unit->is(mathexpr::language())) {
      if (operands.size() > 1)
        return console.failUsage("a mathexpr program takes no arguments");
      MathexprRun program(compilation, source, plans.json, console);
      if (ExitStatus status = program.compile(); status != ExitStatus::Success)
        return status;
      return benchCalls(
          [&] {
            return program.run(/*printsResult=*/false) == ExitStatus::Success;
          },
          console);
    }
    if (unit->is(omm::language()))
      return benchOmm(compilation, operands.subspan(1), console);
    return benchPlan(compilation, operands.subspan(1), console);
  }

  ExitStatus benchOmm(Compilation &compilation, Operands words,
                      Console &console) {
    auto prepared =
        OmmCall::prepare(compilation, source, entry, words, console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    return benchCalls([&] { return !std::get<OmmCall>(prepared).run(console); },
                      console);
  }

  /// `call` returns false, having printed why, if it fails.
  ExitStatus benchCalls(llvm::function_ref<bool()> call,
                        Console &console) const {
    double compiling = secondsSince(started);
    bool passed = true;
    double seconds = secondsPerCall([&] { return passed = call(); });
    if (!passed)
      return ExitStatus::Failed;
    return print({{"compile_ms", "ms to compile", compiling * 1e3},
                  {"call_ns", "ns a call", seconds * 1e9}},
                 console);
  }

  ExitStatus benchPlan(Compilation &compilation, Operands words,
                       Console &console) {
    auto prepared =
        plans.prepare(compilation, words, LoadedPlans::Use::Both, console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    double compiling = secondsSince(started);
    const PlanCall &call = std::get<PlanCall>(prepared);
    const plan::Plan &plan = call.plan();
    if (plan::Response response = plan.execute(call.arguments);
        std::holds_alternative<plan::Failure>(response))
      return plans.respond(response, console);

    auto values = std::get<std::vector<plan::Scalar>>(
        bind(plan.description, call.arguments));
    plan::Columns columns(plan, *rows);
    std::vector<plan::Slot> in, out(plan.description.outputs.size());
    for (const plan::Scalar &value : values) {
      std::fill_n(columns.input(in.size()), *rows, plan::toSlot(value));
      in.push_back(plan::toSlot(value));
    }
    plan::Slot witness{};
    double single = secondsPerCall(
        [&] { return plan.explain(in.data(), out.data(), &witness) == 0; });
    double batch =
        secondsPerCall([&] { return columns.run(*rows) == 0; }) / *rows;
    return print(
        {{"compile_ms", "ms to compile", compiling * 1e3},
         {"call_ns", "ns a single call", single * 1e9},
         {"batch_ns_per_row", "ns a row in a batch", batch * 1e9},
         {"batch_rows_per_second", "rows a second in a batch", 1 / batch}},
        console);
  }

  ExitStatus print(const std::vector<Measurement> &measurements,
                   Console &console) const {
    if (plans.json) {
      console.writeJson([&](JsonWriter &json) {
        json.object([&] {
          for (const Measurement &each : measurements)
            json.key(each.key).number(each.value);
        });
      });
      return ExitStatus::Success;
    }
    for (const Measurement &each : measurements) {
      char number[32];
      std::snprintf(number, sizeof number, "%10.3g  ", each.value);
      console.write(concat(number, each.label, '\n'));
    }
    return ExitStatus::Success;
  }

  SourceFlags source;
  PlanFlags plans;
  std::optional<std::string> entry;
  std::optional<int64_t> rows = 1024;
  Clock::time_point started;
};

} // namespace

std::unique_ptr<Command> createBench() { return std::make_unique<Bench>(); }

} // namespace toolc
