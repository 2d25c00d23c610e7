#include "workbench/study/GridSummary.h"

#include "runtime/support/Text.h"
#include "workbench/batch/Results.h"

namespace toolc::workbench {

static void writeCounts(JsonWriter &json, const plan::Description &plan,
                        const Summary &summary) {
  const std::vector<int64_t> &counts = summary.counts;
  int64_t assertions = 0, others = 0;
  for (size_t i = 0; i < plan.checks.size(); ++i)
    (plan.checks[i].kind == plan::Check::Kind::Assertion ? assertions
                                                         : others) +=
        counts[i + 1];
  json.key("status").object([&] {
    json.key("ok").integer(counts[0]);
    if (!plan.verifications.empty())
      json.key("not_verified").integer(summary.unverified);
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
  if (plan.verifications.empty())
    return;
  json.key("verifications").object([&] {
    for (size_t i = 0; i < plan.verifications.size(); ++i)
      json.key(plan.verifications[i].name).object([&] {
        json.key("label").string(plan.verifications[i].label);
        json.key("failed").integer(summary.failures[i]);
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
    writeCounts(json, plan, summary);
    json.key("outputs").object([&] {
      for (const Summary::Bounds &bounds : summary.bounds)
        json.key(plan.outputs[bounds.output].name).object([&] {
          json.key("min").object([&] { writeExtreme(bounds.least); });
          json.key("max").object([&] { writeExtreme(bounds.greatest); });
        });
    });
  });
}

/// As a command line would give it, such as `L=6m` or `section="IPE 300"`.
static std::string formatInput(const plan::Parameter &parameter,
                               const plan::Scalar &value) {
  std::string text = parameter.name + '=';
  if (!parameter.choices.empty()) {
    JsonWriter(text).string(std::get<std::string>(value));
    return text;
  }
  text += plan::formatScalar(value);
  return parameter.unit.starts_with('1')
             ? concat(text, '[', parameter.unit, ']')
             : text + parameter.unit;
}

std::string formatSummary(const plan::Description &plan, const Grid &grid,
                          const Summary &summary,
                          std::optional<Precision> precision) {
  const std::vector<int64_t> &counts = summary.counts;
  std::vector<std::vector<std::string>> statuses, extremes;
  statuses.push_back({"", std::to_string(counts[0]), "ok"});
  if (summary.unverified > 0) {
    std::string causes;
    for (size_t i = 0; i < plan.verifications.size(); ++i)
      if (summary.failures[i] > 0)
        causes +=
            concat(causes.empty() ? "" : "; ", plan.verifications[i].label,
                   " (", std::to_string(summary.failures[i]), ')');
    statuses.push_back(
        {"", std::to_string(summary.unverified), "not_verified", causes});
  }
  for (size_t i = 0; i < plan.checks.size(); ++i)
    if (counts[i + 1] > 0)
      statuses.push_back({"", std::to_string(counts[i + 1]),
                          std::string(plan.checks[i].errorName()),
                          plan.checks[i].summary()});
  for (const Summary::Bounds &bounds : summary.bounds) {
    const plan::Output &output = plan.outputs[bounds.output];
    // A verdict is true at every point that counts.
    if (bounds.output >= plan.declaredOutputCount() &&
        output.type == plan::ValueType::Bool)
      continue;
    for (const Summary::Extreme *extreme : {&bounds.least, &bounds.greatest}) {
      std::string inputs = "at";
      for (const Axis &axis : grid.named())
        inputs += ' ' + formatInput(plan.parameters[axis.parameter],
                                    axis.valueAt(extreme->row));
      plan::Slot value = plan::toSlot(extreme->value);
      std::string shown =
          precision && isRounded(output, value)
              ? formatResult(plan, bounds.output, value.number, *precision)
              : plan::formatScalar(extreme->value);
      extremes.push_back(
          {"", output.name, extreme == &bounds.least ? "min" : "max",
           concat(shown, ' ', output.unit.value_or("")), inputs});
    }
  }
  return concat(plan.name, ": ", countOf(grid.size, "point"), "\n\n",
                formatColumns(statuses), '\n', formatColumns(extremes),
                formatNote(plan));
}

} // namespace toolc::workbench
