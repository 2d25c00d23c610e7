#include "workbench/study/GridSummary.h"

#include "runtime/support/Text.h"

namespace toolc::workbench {

static void writeCounts(JsonWriter &json, const plan::Description &plan,
                        const std::vector<int64_t> &counts) {
  int64_t assertions = 0, others = 0;
  for (size_t i = 0; i < plan.checks.size(); ++i)
    (plan.checks[i].kind == plan::Check::Kind::Assertion ? assertions
                                                         : others) +=
        counts[i + 1];
  json.key("status").object([&] {
    json.key("ok").integer(counts[0]);
    json.key("assertion_failed").integer(assertions);
    json.key("math_error").integer(others);
  });
  json.key("failures").array([&] {
    for (size_t i = 0; i < plan.checks.size(); ++i)
      if (counts[i + 1] > 0)
        json.object([&] {
          json.key("error").string(plan.checks[i].errorName());
          json.key("message").string(plan.checks[i].summary());
          json.key("count").integer(counts[i + 1]);
        });
  });
}

void writeSummary(JsonWriter &json, const plan::Description &plan,
                  const Grid &grid, const Summary &summary) {
  auto writeExtreme = [&](const Summary::Extreme &extreme) {
    plan::writeScalar(json.key("value"), extreme.value);
    json.key("inputs").object([&] {
      for (const Axis &axis : grid.axes)
        plan::writeScalar(json.key(plan.parameters[axis.parameter].name),
                          axis.valueAt(extreme.row));
    });
  };
  json.object([&] {
    json.key("plan").string(plan.name);
    json.key("points").integer(grid.size);
    writeCounts(json, plan, summary.counts);
    json.key("outputs").object([&] {
      for (const Summary::Bounds &bounds : summary.bounds)
        json.key(plan.outputs[bounds.output].name).object([&] {
          json.key("min").object([&] { writeExtreme(bounds.least); });
          json.key("max").object([&] { writeExtreme(bounds.greatest); });
        });
    });
  });
}

std::string formatSummary(const plan::Description &plan, const Grid &grid,
                          const Summary &summary) {
  const std::vector<int64_t> &counts = summary.counts;
  std::vector<std::vector<std::string>> statuses, extremes;
  statuses.push_back({"", std::to_string(counts[0]), "ok"});
  for (size_t i = 0; i < plan.checks.size(); ++i)
    if (counts[i + 1] > 0)
      statuses.push_back({"", std::to_string(counts[i + 1]),
                          std::string(plan.checks[i].errorName()),
                          plan.checks[i].summary()});
  for (const Summary::Bounds &bounds : summary.bounds) {
    const plan::Output &output = plan.outputs[bounds.output];
    for (const Summary::Extreme *extreme : {&bounds.least, &bounds.greatest}) {
      std::string inputs = "at";
      for (const Axis &axis : grid.named())
        inputs += concat(' ', plan.parameters[axis.parameter].name, '=',
                         plan::formatScalar(axis.valueAt(extreme->row)));
      extremes.push_back({"", output.name,
                          extreme == &bounds.least ? "min" : "max",
                          concat(plan::formatScalar(extreme->value), ' ',
                                 output.unit.value_or("")),
                          inputs});
    }
  }
  return concat(plan.name, ": ", countOf(grid.size, "point"), "\n\n",
                formatColumns(statuses), '\n', formatColumns(extremes),
                formatNote(plan));
}

} // namespace toolc::workbench
