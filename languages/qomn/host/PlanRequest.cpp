#include "languages/qomn/host/PlanRequest.h"

#include "driver/Digits.h"
#include "frontend/Files.h"

namespace toolc {

std::optional<Precision> precisionOf(const LanguageOptions &options) {
  return Precision::of(options.get<DigitsOption>().count, options.decimals);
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
PlanRequest::choose(Compilation &compilation,
                    std::span<const std::string> words,
                    Transcript &transcript) {
  if (!compilation.advanceTo(Stage::Dialect) ||
      !readInput(invocation, transcript.diagnostics))
    return transcript.printDiagnostics();
  transcript.printDiagnostics();
  std::vector<plan::Description> plans = describeHeads(compilation);
  if (plans.empty())
    return transcript.failUsage(concat(
        "this command runs QOMN plans, and ",
        quote(compilation.units().front().source.name()), " holds none"));

  invocation.words.assign(words.begin(), words.end());
  auto resolved = plan::resolve(plans, invocation);
  if (auto *malformed = std::get_if<plan::Malformed>(&resolved))
    return transcript.failUsage(malformed->message);
  if (auto *failure = std::get_if<plan::Failure>(&resolved))
    return respond(*failure, transcript);

  auto &call = std::get<plan::Call>(resolved);
  keepPlan(compilation, plans[call.plan].name);
  return PlanChoice{std::move(describePlans(compilation).front()),
                    std::move(call.arguments)};
}

std::variant<PlanCall, ExitStatus>
PlanRequest::prepare(Compilation &compilation,
                     std::span<const std::string> words, LoadedPlans::Use use,
                     Transcript &transcript) {
  auto chosen = choose(compilation, words, transcript);
  if (auto *status = std::get_if<ExitStatus>(&chosen))
    return *status;
  std::unique_ptr<LoadedPlans> loaded = LoadedPlans::load(compilation, use);
  if (!loaded)
    return transcript.printDiagnostics();
  return PlanCall{std::move(loaded),
                  std::move(std::get<PlanChoice>(chosen).arguments)};
}

ExitStatus PlanRequest::respond(const plan::Response &response,
                                Transcript &transcript) const {
  bool failed = std::holds_alternative<plan::Failure>(response);
  if (wantsJson(transcript))
    transcript.writeJson(
        [&](JsonWriter &writer) { writeResponse(writer, response); });
  else if (failed)
    transcript.writeError(formatResponse(response));
  else
    transcript.write(formatResponse(response, [&](double value) {
      return precision ? precision->format(value) : formatShortest(value);
    }));
  return isSuccess(response) ? ExitStatus::Success : ExitStatus::Failed;
}

} // namespace toolc
