// Calls one plan with the arguments of a command line.

#include "driver/Job.h"
#include "languages/qomn/host/Host.h"
#include "languages/qomn/host/PlanRequest.h"
#include "runtime/plan/Columns.h"

namespace toolc::qomn {
namespace {

class PlanJob : public Job {
public:
  PlanJob(PlanRequest request, PlanCall call, int64_t rows,
          Transcript &transcript)
      : request(std::move(request)), call(std::move(call)), rows(rows),
        transcript(transcript) {}

  ExitStatus run() override {
    return request.respond(call.plan().execute(call.arguments), transcript);
  }

  std::vector<Workload> workloads() override {
    const plan::Plan &plan = call.plan();
    if (plan::Response response = plan.execute(call.arguments);
        std::holds_alternative<plan::Failure>(response)) {
      request.respond(response, transcript);
      return {};
    }

    values = std::get<std::vector<plan::Scalar>>(
        bind(plan.description, call.arguments));
    columns.emplace(plan, rows);
    for (const plan::Scalar &value : values) {
      std::fill_n(columns->input(inputs.size()), rows, plan::toSlot(value));
      inputs.push_back(plan::toSlot(value));
    }
    outputs.resize(plan.description.outputs.size());
    auto single = [this, explain = plan.explain] {
      plan::Slot witness;
      return explain(inputs.data(), outputs.data(), &witness) == 0;
    };
    return {{single}, {[this] { return columns->run(rows) == 0; }, rows}};
  }

private:
  PlanRequest request;
  PlanCall call;
  int64_t rows;
  Transcript &transcript;

  // What the workloads use. A slot refers to its value if that is a string.
  std::vector<plan::Scalar> values;
  std::vector<plan::Slot> inputs, outputs;
  std::optional<plan::Columns> columns;
};

} // namespace

PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                       Transcript &transcript) {
  LanguageOptions &options = compilation.options.language;
  RunOptions own = options.get<RunOptions>();
  PlanRequest plans{
      .invocation = {.plan = own.plan, .inputPath = own.inputPath},
      .json = request.json,
      .text = request.text,
      .precision = precisionOf(options)};
  if (plans.wantsJson(transcript))
    transcript.ignore({"--digits", "--decimals"},
                      "JSON is never rounded; add `--text`");
  // One call is over long before optimising it would be.
  if (request.isHurried && !request.isMeasured)
    compilation.options.optLevel = 0;

  // One call needs no batch function, but that is what remarks are mostly
  // about.
  bool wantsBatch =
      request.isMeasured || compilation.options.instrumentation.remarks;
  auto prepared = plans.prepare(compilation, request.words,
                                wantsBatch ? LoadedPlans::Use::Both
                                           : LoadedPlans::Use::Single,
                                transcript);
  if (auto *status = std::get_if<ExitStatus>(&prepared))
    return *status;
  return std::make_unique<PlanJob>(std::move(plans),
                                   std::get<PlanCall>(std::move(prepared)),
                                   own.rows, transcript);
}

} // namespace toolc::qomn
