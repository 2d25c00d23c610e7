#include "api/plan/Trace.h"

#include "api/plan/Plans.h"
#include "languages/qomn/Qomn.h"

#include <ranges>

namespace toolc {

using Kind = qomn::Variable::Kind;

/// A plan in which each assert is a further let, and the places of its steps in
/// the order that they run.
static std::pair<qomn::Plan, std::vector<size_t>> flatten(qomn::Plan plan) {
  size_t named = plan.variables.size();
  std::vector<size_t> order;
  for (Kind kind : {Kind::Const, Kind::Let, Kind::Returned}) {
    for (size_t i = 0; kind == Kind::Returned && i < plan.assertions.size();
         ++i) {
      order.push_back(plan.variables.size());
      const qomn::Expression &condition = plan.assertions[i].condition;
      plan.variables.push_back({Kind::Let,
                                std::to_string(i),
                                condition.range,
                                condition.type(),
                                {},
                                condition});
    }
    for (size_t i = 0; i < named; ++i)
      if (plan.variables[i].kind == kind)
        order.push_back(i);
  }
  plan.assertions.clear();
  plan.outputs.clear();
  return {std::move(plan), std::move(order)};
}

/// Compiles and runs the first `count` steps, with each as an output.
static std::optional<std::vector<plan::Scalar>>
runSteps(qomn::Plan plan, std::span<const size_t> order, size_t count,
         const SourceFile &source, std::span<const plan::Scalar> inputs) {
  for (auto [position, index] : llvm::enumerate(order)) {
    qomn::Variable &variable = plan.variables[index];
    variable.name = std::to_string(position);
    if (position < count)
      plan.outputs.push_back({index, "", {}, variable.range});
    else
      variable.value.terms = {
          {.kind = qomn::Term::Kind::Literal, .literal = 0.0}};
  }
  Diagnostics diagnostics;
  Compilation compilation({.optLevel = 0}, diagnostics);
  Unit &unit = compilation.add(source, qomn::language());
  unit.checked = qomn::unitOf(unit.source, {std::move(plan)});
  unit.stage = Stage::Checked;
  std::unique_ptr<LoadedPlans> loaded =
      LoadedPlans::load(compilation, LoadedPlans::Use::Single);
  plan::Response response = loaded->plans.front().execute(inputs);
  auto *success = std::get_if<plan::Success>(&response);
  return success ? std::optional(std::move(success->outputs)) : std::nullopt;
}

Trace tracePlan(const qomn::Plan &plan, const SourceFile &source,
                std::span<const plan::Scalar> inputs) {
  auto [flat, order] = flatten(plan);
  auto run = [&](size_t count) {
    return runSteps(flat, order, count, source, inputs);
  };
  std::optional<std::vector<plan::Scalar>> results = run(order.size());
  if (!results) {
    auto counts = std::views::iota(size_t{1}, order.size() + 1);
    results = run(*std::ranges::partition_point(counts, [&](size_t count) {
      return run(count).has_value();
    }) - 1);
  }

  Trace trace;
  trace.values.assign(inputs.begin(), inputs.end());
  trace.values.resize(plan.variables.size());
  trace.assertions.resize(plan.assertions.size());
  for (auto [index, value] : llvm::zip(order, *results)) {
    if (index < plan.variables.size())
      trace.values[index] = value;
    else
      trace.assertions[index - plan.variables.size()] =
          value != plan::Scalar(false) && value != plan::Scalar(0.0) &&
          value != plan::Scalar(int64_t{0});
  }
  return trace;
}

} // namespace toolc
