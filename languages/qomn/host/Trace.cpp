#include "languages/qomn/host/Trace.h"

#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Plans.h"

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
      // As `!!condition` it is a `bool`. A let that is a number must be finite,
      // and a condition need not be.
      qomn::Expression condition = plan.assertions[i].condition;
      condition.terms.insert(condition.terms.end(), 2,
                             {qomn::Term::Kind::Operation, "!", 1,
                              plan::ValueType::Bool, condition.range});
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

namespace {
struct Run {
  /// The value of each step, unless one failed.
  std::optional<std::vector<plan::Scalar>> values;
  /// Otherwise, the step that failed is one of these.
  size_t first = 0, last = 0;
};
} // namespace

/// Compiles and runs the first `count` steps, with each as an output.
static Run runSteps(qomn::Plan plan, std::span<const size_t> order,
                    size_t count, const SourceFile &source,
                    std::span<const plan::Scalar> inputs) {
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
  const plan::Plan &code = loaded->plans.front();
  plan::Response response = code.execute(inputs);
  if (auto *success = std::get_if<plan::Success>(&response))
    return {std::move(success->outputs)};

  // The last check of a step that is a number is that it is finite, and that
  // check's message starts with the step's name, which is its position.
  std::vector<plan::Slot> in, out(count);
  llvm::transform(inputs, std::back_inserter(in), plan::toSlot);
  plan::Slot witness{};
  int64_t status = code.explain(in.data(), out.data(), &witness);
  Run run{.last = count - 1};
  for (auto [index, check] : llvm::enumerate(code.description.checks)) {
    size_t position = 0;
    if (llvm::StringRef(check.message).consumeInteger(10, position))
      continue;
    if (std::cmp_less(index + 1, status))
      run.first = position + 1;
    else
      run.last = std::min(run.last, position);
  }
  return run;
}

Trace tracePlan(const qomn::Plan &plan, const SourceFile &source,
                std::span<const plan::Scalar> inputs) {
  auto [flat, order] = flatten(plan);
  auto run = [&](size_t count) {
    return runSteps(flat, order, count, source, inputs);
  };
  auto [results, first, last] = run(order.size());
  if (!results) {
    auto steps = std::views::iota(first, last + 1);
    results = run(*std::ranges::partition_point(steps, [&](size_t step) {
                return step < last && run(step + 1).values;
              })).values;
  }

  Trace trace;
  trace.values.assign(inputs.begin(), inputs.end());
  trace.values.resize(plan.variables.size());
  trace.assertions.resize(plan.assertions.size());
  for (auto [index, value] : llvm::zip(order, *results)) {
    if (index < plan.variables.size())
      trace.values[index] = value;
    else
      trace.assertions[index - plan.variables.size()] = std::get<bool>(value);
  }
  return trace;
}

} // namespace toolc
