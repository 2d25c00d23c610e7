#include "tools/toolc/PlanFlags.h"

#include "frontend/Files.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/omm/Omm.h"
#include "languages/qomn/Library.h"
#include "runtime/plan/Rounding.h"
#include "runtime/support/NumberText.h"

namespace toolc {

void PlanFlags::declareChoice(Flags &flags) {
  flags.add("--plan", "NAME", invocation.plan,
            "Which plan, if the file has several");
}

void PlanFlags::declareInput(Flags &flags) {
  flags.add("--input", "FILE.json", invocation.inputPath,
            "Read a plan's inputs from a JSON object");
}

void PlanFlags::declareOutput(Flags &flags) {
  flags.add("--json", json,
            "Print JSON, as a plan does when it is not on a terminal");
  flags.add("--text", text, "Print text for people");
  flags.afterwards.emplace_back([this](Console &console) {
    if (json)
      console.ignore({"--text"}, "`--json` is given too");
  });
}

static bool readInput(plan::Invocation &invocation, Diagnostics &diagnostics) {
  if (!invocation.inputPath)
    return true;
  auto bytes =
      readFile(*invocation.inputPath, plan::maxInputBytes, diagnostics);
  if (!bytes)
    return false;
  invocation.inputBytes = std::move(*bytes);
  if (invocation.inputBytes.size() < plan::maxInputBytes)
    return true;
  diagnostics.report(diag::usage, quote(*invocation.inputPath) +
                                      " is larger than the limit of 16 MiB");
  return false;
}

std::variant<PlanChoice, ExitStatus>
PlanFlags::choose(Compilation &compilation, Operands words, Console &console) {
  if (!compilation.advanceTo(Stage::Dialect) ||
      !readInput(invocation, console.diagnostics))
    return console.printDiagnostics();
  console.printDiagnostics();
  std::vector<plan::Description> plans = describePlans(compilation);
  if (plans.empty())
    return console.failUsage(concat(
        "this command runs QOMN plans, and ",
        quote(compilation.units().front().source.name()), " holds none"));

  invocation.words.assign(words.begin(), words.end());
  auto resolved = plan::resolve(plans, invocation);
  if (auto *malformed = std::get_if<plan::Malformed>(&resolved))
    return console.failUsage(malformed->message);
  if (auto *failure = std::get_if<plan::Failure>(&resolved))
    return respond(*failure, console);

  auto &call = std::get<plan::Call>(resolved);
  keepPlan(compilation, plans[call.plan].name);
  return PlanChoice{std::move(plans[call.plan]), std::move(call.arguments)};
}

std::variant<PlanCall, ExitStatus> PlanFlags::prepare(Compilation &compilation,
                                                      Operands words,
                                                      LoadedPlans::Use use,
                                                      Console &console) {
  auto chosen = choose(compilation, words, console);
  if (auto *status = std::get_if<ExitStatus>(&chosen))
    return *status;
  std::unique_ptr<LoadedPlans> loaded = LoadedPlans::load(compilation, use);
  if (!loaded)
    return console.printDiagnostics();
  return PlanCall{std::move(loaded),
                  std::move(std::get<PlanChoice>(chosen).arguments)};
}

std::variant<Unit *, ExitStatus> PlanFlags::load(Compilation &compilation,
                                                 const SourceFlags &source,
                                                 const std::string &path,
                                                 Console &console) const {
  if (!source.language && path.starts_with("plan_") &&
      path.find_first_of("./") == std::string::npos &&
      !qomn::findLibraryPlan(path))
    return respond(plan::planNotFound(path, qomn::closestLibraryPlan(path)),
                   console);
  if (Unit *unit = source.load(compilation, path))
    return unit;
  return console.printDiagnostics();
}

std::variant<PlanCall, ExitStatus>
PlanFlags::open(Compilation &compilation, const SourceFlags &source,
                Operands operands, LoadedPlans::Use use, Console &console) {
  auto loaded = load(compilation, source, operands[0], console);
  if (auto *status = std::get_if<ExitStatus>(&loaded))
    return *status;
  return prepare(compilation, operands.subspan(1), use, console);
}

bool PlanFlags::warnOfIgnored(Compilation &compilation,
                              const SourceFlags &source, Operands words,
                              Console &console) const {
  const Unit &program = compilation.units().front();
  bool isOmm = program.is(omm::language());
  if (isOmm || program.is(mathexpr::language())) {
    if (invocation.inputPath && invocation.inputPath != "-" &&
        !readFile(*invocation.inputPath, 1, console.diagnostics))
      return false;
    console.ignore({"--plan", "--input", "--rows"}, "this is not a plan");
  }
  if (!isOmm)
    console.ignore({"--entry"}, "this is not an omm program");
  return source.warnOfIgnored(compilation, isOmm ? words : Operands(), console);
}

ExitStatus PlanFlags::respond(const plan::Response &response,
                              Console &console) const {
  bool failed = std::holds_alternative<plan::Failure>(response);
  if (wantsJson(console))
    console.writeJson(
        [&](JsonWriter &writer) { writeResponse(writer, response); });
  else if (failed)
    console.writeError(formatResponse(response));
  else
    console.write(formatResponse(response, [&](double value) {
      return decimals ? formatToPlaces(value, *decimals)
                      : formatShortest(value);
    }));
  return failed ? ExitStatus::Failed : ExitStatus::Success;
}

} // namespace toolc
