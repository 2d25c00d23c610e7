#include "tools/toolc/ProgramFlags.h"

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
/// second. Gives nothing if `work` fails.
std::optional<double> secondsPerCall(const std::function<bool()> &work) {
  constexpr double shortestRound = 0.01, total = 0.3;
  double best = INFINITY;
  int64_t calls = 1;
  for (auto first = Clock::now(); secondsSince(first) < total;) {
    auto start = Clock::now();
    for (int64_t i = 0; i < calls; ++i)
      if (!work())
        return std::nullopt;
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
  void declare(Flags &flags) override { program.declare(flags); }

  ExitStatus run(Operands operands, Console &console) override {
    Clock::time_point started = Clock::now();
    Compilation compilation(program.source.options(), console.diagnostics);
    PreparedJob prepared = program.open(compilation, operands, console);
    if (const auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    std::vector<Measurement> measurements = {
        {"compile_ms", "ms to compile", secondsSince(started) * 1e3}};

    std::vector<Workload> workloads =
        std::get<std::unique_ptr<Job>>(prepared)->workloads();
    for (const auto &[work, rows] : workloads) {
      std::optional<double> seconds = secondsPerCall(work);
      if (!seconds)
        return ExitStatus::Failed;
      if (!rows) {
        measurements.push_back(
            {"call_ns", workloads.size() > 1 ? "ns a single call" : "ns a call",
             *seconds * 1e9});
        continue;
      }
      double each = *seconds / *rows;
      measurements.push_back(
          {"batch_ns_per_row", "ns a row in a batch", each * 1e9});
      measurements.push_back(
          {"batch_rows_per_second", "rows a second in a batch", 1 / each});
    }
    return workloads.empty() ? ExitStatus::Failed
                             : print(measurements, console);
  }

  ExitStatus print(const std::vector<Measurement> &measurements,
                   Console &console) const {
    if (program.json) {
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

  ProgramFlags program{.isMeasured = true};
};

} // namespace

std::unique_ptr<Command> createBench() { return std::make_unique<Bench>(); }

} // namespace toolc
