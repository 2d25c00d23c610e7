#include "languages/qomn/host/Plans.h"
#include "api/Program.h"
#include "api/Report.h"
#include "runtime/expr/Print.h"
#include "runtime/plan/Invocation.h"
#include "runtime/plan/Percent.h"

namespace toolc::library {
namespace {

plan::Given toGiven(const toolc_value &value) {
  if (value.kind == TOOLC_INTEGER)
    return plan::Scalar(value.integer);
  if (value.kind == TOOLC_BOOLEAN)
    return plan::Scalar(value.integer != 0);
  if (value.kind == TOOLC_STRING)
    return plan::Scalar(value.data);
  if (value.kind == TOOLC_DOUBLE || value.kind == TOOLC_RATIONAL ||
      value.kind == TOOLC_PERCENT)
    return plan::Scalar(value.number);
  return plan::Unusable{value.kind == TOOLC_QUANTITY ? "quantity" : "object"};
}

void report(const plan::Failure &failure, Diagnostics &diagnostics) {
  // A diagnostic's name must outlive it.
  for (std::string_view name :
       {"assertion_failed", "math_error", "missing_input", "type_error",
        "plan_not_found"})
    if (name == failure.error)
      diagnostics.report({name, Severity::Error}, failure.summary);
}

struct PlanProgram : toolc_program {
  const plan::Plan *find(const char *name, Diagnostics &diagnostics) const {
    auto selected = selectPlan(descriptions,
                               name && *name ? std::optional<std::string>(name)
                                             : std::nullopt);
    if (const size_t *index = std::get_if<size_t>(&selected))
      return &loaded->plans[*index];
    if (const auto *failure = std::get_if<plan::Failure>(&selected))
      report(*failure, diagnostics);
    else
      refuse(diagnostics,
             concat("there are ", countOf(descriptions.size(), "plan"),
                    "; name one"));
    return nullptr;
  }

  std::optional<toolc_value> call(const char *entry, Arguments values,
                                  Diagnostics &diagnostics) const override {
    const plan::Plan *plan = find(entry, diagnostics);
    if (!plan)
      return std::nullopt;
    plan::Arguments arguments;
    for (const toolc_value *value : values)
      arguments.positional.push_back(toGiven(*value));
    if (std::optional<plan::Malformed> malformed =
            checkCount(plan->description, arguments)) {
      refuse(diagnostics, malformed->message);
      return std::nullopt;
    }
    for (auto [value, given, parameter] : llvm::zip(
             values, arguments.positional, plan->description.parameters)) {
      if (value->kind != TOOLC_PERCENT)
        continue;
      plan::PercentReading reading = percentReadingOf(parameter);
      if (reading == plan::PercentReading::AsWritten)
        given = plan::Scalar(calc::writtenNumberOf(value->toRuntime()));
      if (reading == plan::PercentReading::Unclear) {
        report({.error = "type_error",
                .summary = plan::explainUnclearPercent(parameter.name)},
               diagnostics);
        return std::nullopt;
      }
    }
    plan::Response response = plan->execute(arguments);
    if (const auto *failure = std::get_if<plan::Failure>(&response)) {
      report(*failure, diagnostics);
      return std::nullopt;
    }
    toolc_value result{TOOLC_VECTOR};
    for (auto [output, value] :
         llvm::zip_equal(plan->description.outputs,
                         std::get<plan::Success>(response).outputs))
      result.elements.emplace_back(toolc_value::from(value)).name = output.name;
    return result;
  }

  toolc_batch *findBatch(const char *name,
                         Diagnostics &diagnostics) const override {
    const plan::Plan *plan = find(name, diagnostics);
    return plan ? plan->batch : nullptr;
  }

  std::unique_ptr<LoadedPlans> loaded;
  std::vector<plan::Description> descriptions;
};

} // namespace

std::unique_ptr<toolc_program> loadPlans(Compilation &compilation) {
  auto program = std::make_unique<PlanProgram>();
  program->loaded = LoadedPlans::load(compilation, LoadedPlans::Use::Both);
  if (!program->loaded)
    return nullptr;
  for (const plan::Plan &plan : program->loaded->plans)
    program->descriptions.push_back(plan.description);
  return program;
}

} // namespace toolc::library
