#include "runtime/plan/Response.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::plan {

Failure planNotFound(const std::string &name, const std::string &closest) {
  Failure failure{
      "plan_not_found", name, {}, "there is no plan " + quote(name)};
  if (!closest.empty()) {
    failure.details.emplace_back("suggestion", closest);
    failure.summary += concat("; did you mean ", quote(closest), '?');
  }
  return failure;
}

Failure failedCheck(const Description &plan, int64_t status, Slot witness,
                    int64_t hint) {
  const Check &check = plan.check(status);
  Failure failure{
      std::string(check.errorName()), plan.name, {}, check.summary()};
  Scalar value = fromSlot(witness, check.subjectType);
  switch (check.kind) {
  case Check::Kind::Input:
    failure.details = {{"parameter", check.subject},
                       {"expected", std::string(nameOf(check.subjectType))},
                       {"received", formatScalar(value)}};
    break;
  case Check::Kind::Math:
    failure.details = {{"expression", check.expression},
                       {"reason", check.message},
                       {"value", value}};
    failure.summary += concat(" (the value is ", formatScalar(value), ')');
    if (hint) {
      failure.details.emplace_back("hint", plan.check(hint).message);
      failure.summary += "; " + plan.check(hint).message;
    }
    break;
  case Check::Kind::Assertion:
    failure.details = {{"message", check.message}};
    if (!check.subject.empty()) {
      failure.details.emplace_back("input", check.subject);
      failure.details.emplace_back("value", value);
      failure.summary +=
          concat(" (", check.subject, " = ", formatScalar(value), ')');
    }
  }
  return failure;
}

static void writeMembers(JsonWriter &json, const Failure &failure) {
  json.key("error").string(failure.error);
  json.key("plan").string(failure.plan);
  for (const auto &[key, value] : failure.details)
    writeScalar(json.key(key), value);
}

static void writeMembers(JsonWriter &json, const Success &success) {
  const Description &plan = *success.plan;
  json.key("plan").string(plan.name);
  json.key("status").string("ok");
  json.key("outputs").object([&] {
    for (size_t i = 0; i < plan.outputs.size(); ++i) {
      const Output &output = plan.outputs[i];
      json.key(output.name).object([&] {
        writeScalar(json.key("value"), success.outputs[i]);
        json.key("label").string(output.label);
        if (output.unit)
          json.key("unit").string(*output.unit);
      });
    }
  });
  writePairs(json.key("formulas"), plan.formulas);
  writePairs(json.key("meta"), plan.meta);
  json.key("execution_ms").number(success.milliseconds);
  json.key("assertions_passed").integer(plan.assertionCount());
}

void writeResponse(JsonWriter &json, const Response &response) {
  json.object([&] {
    std::visit([&](const auto &outcome) { writeMembers(json, outcome); },
               response);
  });
}

std::string formatNote(const Description &plan) {
  std::string_view note = plan.metaField("note");
  return note.empty() ? "" : concat("Note: ", withoutControls(note), '\n');
}

static std::string
formatTable(const Success &success,
            const std::function<std::string(double)> &formatNumber) {
  const Description &plan = *success.plan;
  std::string text = plan.name + '\n';
  for (std::string_view key : {"standard", "source"})
    if (!plan.metaField(key).empty())
      text += withoutControls(plan.metaField(key)) + '\n';
  text += '\n';

  std::vector<std::vector<std::string>> rows;
  for (size_t i = 0; i < plan.outputs.size(); ++i) {
    const Output &output = plan.outputs[i];
    const auto *number = std::get_if<double>(&success.outputs[i]);
    rows.push_back({"", output.label, output.name,
                    concat(number ? formatNumber(*number)
                                  : formatScalar(success.outputs[i]),
                           ' ', output.unit.value_or(""))});
  }
  return concat(text, formatColumns(rows), '\n', formatNote(plan),
                countOf(plan.assertionCount(), "assert"), " passed\n");
}

std::string
formatResponse(const Response &response,
               const std::function<std::string(double)> &formatNumber) {
  if (const auto *success = std::get_if<Success>(&response))
    return formatTable(*success, formatNumber);
  const auto &failure = std::get<Failure>(response);
  return withoutControls(concat(failure.plan, ": error: ", failure.summary,
                                " [", failure.error, ']')) +
         '\n';
}

} // namespace toolc::plan
