// Plans as a host, or another language, calls them.

#include "driver/Program.h"
#include "dialects/plan/IR/Describe.h"
#include "languages/qomn/host/Host.h"
#include "languages/qomn/host/Plans.h"
#include "runtime/expr/PlanValues.h"
#include "runtime/expr/Print.h"
#include "runtime/plan/Invocation.h"
#include "runtime/plan/Percent.h"

namespace toolc::qomn {
namespace {

plan::Given toGiven(const HostValue &value) {
  if (value.kind == HostValue::Kind::Integer)
    return plan::Scalar(value.integer);
  if (value.kind == HostValue::Kind::Boolean)
    return plan::Scalar(value.integer != 0);
  if (value.kind == HostValue::Kind::String)
    return plan::Scalar(value.data);
  if (value.kind == HostValue::Kind::Double ||
      value.kind == HostValue::Kind::Rational ||
      value.kind == HostValue::Kind::Percent)
    return plan::Scalar(value.number);
  return plan::Unusable{value.kind == HostValue::Kind::Quantity ? "quantity"
                                                                : "object"};
}

void report(const plan::Failure &failure, Diagnostics &diagnostics) {
  // A diagnostic's name must outlive it.
  for (std::string_view name :
       {"assertion_failed", "math_error", "missing_input", "type_error",
        "plan_not_found"})
    if (name == failure.error)
      diagnostics.report({name, Severity::Error}, failure.summary);
}

class PlanProgram : public Program {
public:
  PlanProgram(std::vector<Signature> signatures,
              std::unique_ptr<LoadedPlans> plans)
      : Program(std::move(signatures)), loaded(std::move(plans)) {
    for (const plan::Plan &plan : loaded->plans) {
      descriptions.push_back(plan.description);
      JsonWriter json(descriptionTexts.emplace_back());
      writeDescription(json, plan.description);
    }
  }

private:
  const plan::Plan *find(std::string_view name,
                         Diagnostics &diagnostics) const {
    auto selected = selectPlan(descriptions,
                               name.empty() ? std::nullopt
                                            : std::optional<std::string>(name));
    if (const size_t *index = std::get_if<size_t>(&selected))
      return &loaded->plans[*index];
    if (const auto *failure = std::get_if<plan::Failure>(&selected))
      report(*failure, diagnostics);
    else
      diagnostics.report(diag::usage,
                         concat("there are ",
                                countOf(descriptions.size(), "plan"),
                                "; name one"));
    return nullptr;
  }

  std::optional<HostValue> call(std::string_view entry, Arguments values,
                                Diagnostics &diagnostics) const override {
    const plan::Plan *plan = find(entry, diagnostics);
    if (!plan)
      return std::nullopt;
    plan::Arguments arguments;
    for (const HostValue *value : values)
      arguments.positional.push_back(toGiven(*value));
    if (std::optional<plan::Malformed> malformed =
            checkCount(plan->description, arguments)) {
      diagnostics.report(diag::usage, malformed->message);
      return std::nullopt;
    }
    for (auto [value, given, parameter] : llvm::zip(
             values, arguments.positional, plan->description.parameters)) {
      bool isPercent = value->kind == HostValue::Kind::Percent;
      if (!parameter.unit.empty() &&
          (isPercent || value->kind == HostValue::Kind::Quantity)) {
        given =
            plan::Word{calc::inputTextOf(value->toRuntime(), parameter.unit)};
        continue;
      }
      if (!isPercent)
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
    HostValue result{.kind = HostValue::Kind::Vector,
                     .isVerified = isSuccess(response)};
    for (auto [output, value] :
         llvm::zip_equal(plan->description.outputs,
                         std::get<plan::Success>(response).outputs))
      result.elements.emplace_back(HostValue::from(value)).name = output.name;
    return result;
  }

  const char *findDescription(std::string_view name,
                              Diagnostics &diagnostics) const override {
    const plan::Plan *plan = find(name, diagnostics);
    return plan ? descriptionTexts[plan - loaded->plans.data()].c_str()
                : nullptr;
  }

  Batch findBatch(std::string_view name,
                  Diagnostics &diagnostics) const override {
    const plan::Plan *plan = find(name, diagnostics);
    return plan ? plan->batch : nullptr;
  }

  std::unique_ptr<LoadedPlans> loaded;
  std::vector<plan::Description> descriptions;
  std::vector<std::string> descriptionTexts;
};

} // namespace

static HostType hostTypeOf(plan::ValueType type, const std::string &unit) {
  auto named = [&](HostType::Kind kind) {
    return HostType{
        .kind = kind, .name = std::string(nameOf(type)), .unit = unit};
  };
  switch (type) {
  case plan::ValueType::I64:
    return named(HostType::Kind::I64);
  case plan::ValueType::Bool:
    return named(HostType::Kind::Bool);
  case plan::ValueType::Str:
    return named(HostType::Kind::String);
  case plan::ValueType::F32:
  case plan::ValueType::F64:
    break;
  }
  return named(HostType::Kind::F64);
}

std::vector<Signature> signatures(Compilation &compilation) {
  std::vector<plan::Description> plans = describePlans(compilation);
  llvm::StringSet<> names;
  for (const plan::Description &plan : plans)
    names.insert(plan.name);
  std::vector<Signature> all;
  for (const plan::Description &plan : plans) {
    Signature &signature = all.emplace_back(
        Signature{.name = plan.name,
                  .convention = Signature::Convention::Status,
                  .symbol = plan.name,
                  .messageSymbol =
                      symbolOf(plan.name, plan::EntryPoint::Message, names)});
    for (const plan::Parameter &parameter : plan.parameters)
      signature.parameters.push_back(
          {parameter.name, hostTypeOf(parameter.type, parameter.unit),
           parameter.defaultValue, percentReadingOf(parameter)});
    for (const plan::Output &output : plan.outputs)
      signature.results.push_back(
          hostTypeOf(output.type, output.isQuantity ? *output.unit : ""));
  }
  return all;
}

std::unique_ptr<Program> loadProgram(Compilation &compilation) {
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  std::vector<Signature> functions = signatures(compilation);
  auto loaded = LoadedPlans::load(compilation, LoadedPlans::Use::Both);
  if (!loaded)
    return nullptr;
  return std::make_unique<PlanProgram>(std::move(functions), std::move(loaded));
}

} // namespace toolc::qomn
