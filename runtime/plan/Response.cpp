#include "runtime/plan/Response.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Spelling.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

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

std::optional<std::string> nearestKey(const Check &check,
                                      std::string_view key) {
  // Where a row has several keys, this one may be right and another wrong.
  if (!check.keys || std::ranges::find(*check.keys, key) != check.keys->end())
    return std::nullopt;
  return closestSpelling(key, *check.keys);
}

Failure failedCheck(const Description &plan, int64_t status, Slot witness,
                    int64_t hint) {
  const Check &check = plan.check(status);
  Failure failure{std::string(check.errorName()),
                  plan.name,
                  {},
                  check.summary(),
                  check.path};
  Scalar value = fromSlot(witness, check.subjectType);
  std::string shown =
      check.keys ? quote(formatScalar(value)) : formatScalar(value);
  auto addValue = [&] {
    failure.details.emplace_back("value", value);
    if (check.subjectUnit.empty())
      return;
    failure.details.emplace_back("unit", check.subjectUnit);
    shown += ' ' + check.subjectUnit;
  };
  switch (check.kind) {
  case Check::Kind::Input:
    failure.details = {{"parameter", check.subject},
                       {"expected", std::string(nameOf(check.subjectType))},
                       {"received", formatScalar(value)}};
    break;
  case Check::Kind::Math:
    failure.details = {{"expression", check.expression},
                       {"reason", check.message}};
    addValue();
    failure.summary += concat(" (the value is ", shown, ')');
    if (auto nearest = nearestKey(check, formatScalar(value))) {
      failure.details.emplace_back("suggestion", *nearest);
      failure.summary += concat("; did you mean ", quote(*nearest), '?');
    }
    if (hint) {
      failure.details.emplace_back("hint", plan.check(hint).message);
      failure.summary += "; " + plan.check(hint).message;
    }
    break;
  case Check::Kind::Assertion:
    failure.details = {{"message", check.message}};
    if (!check.subject.empty()) {
      failure.details.emplace_back("input", check.subject);
      addValue();
      failure.summary += concat(" (", check.subject, " = ", shown, ')');
    }
  }
  return failure;
}

Verdict Success::verdict(size_t verification) const {
  size_t first = plan->verdictOutput(verification);
  double ratio = std::get<double>(outputs[first + 1]);
  return {std::get<bool>(outputs[first]),
          std::isnan(ratio) ? std::nullopt : std::optional(ratio)};
}

size_t Success::failedVerifications() const {
  size_t failed = 0;
  for (size_t i = 0; i < plan->verifications.size(); ++i)
    failed += !verdict(i).passed;
  return failed;
}

bool isSuccess(const Response &response) {
  const auto *success = std::get_if<Success>(&response);
  return success && success->failedVerifications() == 0;
}

static void writeMembers(JsonWriter &json, const Failure &failure) {
  json.key("error").string(failure.error);
  json.key("plan").string(failure.plan);
  for (const auto &[key, value] : failure.details)
    writeScalar(json.key(key), value);
  if (!failure.path.empty())
    json.key("path").array([&] {
      for (const std::string &call : failure.path)
        json.string(call);
    });
}

static void writeVerdict(JsonWriter &json, const Verification &verification,
                         Verdict verdict) {
  json.key("label").string(verification.label);
  json.key("passed").boolean(verdict.passed);
  json.key("ratio");
  verdict.ratio ? json.number(*verdict.ratio) : json.null();
  json.key("source");
  verification.source ? json.string(*verification.source) : json.null();
}

static void writeMembers(JsonWriter &json, const Success &success) {
  const Description &plan = *success.plan;
  json.key("plan").string(plan.name);
  json.key("status").string(success.failedVerifications() > 0 ? "not_verified"
                                                              : "ok");
  json.key("outputs").object([&] {
    for (size_t i = 0; i < plan.declaredOutputCount(); ++i) {
      const Output &output = plan.outputs[i];
      json.key(output.name).object([&] {
        writeScalar(json.key("value"), success.outputs[i]);
        json.key("label").string(output.label);
        if (output.unit)
          json.key("unit").string(*output.unit);
      });
    }
  });
  if (!plan.verifications.empty())
    json.key("verifications").object([&] {
      for (size_t i = 0; i < plan.verifications.size(); ++i)
        json.key(plan.verifications[i].name).object([&] {
          writeVerdict(json, plan.verifications[i], success.verdict(i));
        });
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

std::string
formatRatio(double ratio,
            const std::function<std::string(double)> &formatNumber) {
  std::string text = formatNumber(ratio);
  for (int places = 1; ratio != 1 && parseDecimal(text) == 1.0; ++places) {
    char digits[longestNumber];
    text.assign(digits, std::to_chars(digits, std::end(digits), ratio,
                                      std::chars_format::fixed, places)
                            .ptr);
  }
  return text;
}

static std::string
formatVerdicts(const Success &success,
               const std::function<std::string(double)> &formatNumber) {
  std::vector<std::vector<std::string>> rows;
  for (const Verification &verification : success.plan->verifications) {
    auto [passed, ratio] = success.verdict(rows.size());
    rows.push_back({"", verification.label, verification.name,
                    passed ? "passed" : "FAILED",
                    ratio ? "ratio " + formatRatio(*ratio, formatNumber) : "",
                    verification.source.value_or("")});
  }
  return rows.empty() ? "" : formatColumns(rows) + '\n';
}

/// The last line of a table, which says whether the design works.
static std::string formatTally(const Success &success) {
  std::string text =
      countOf(success.plan->assertionCount(), "assert") + " passed";
  size_t all = success.plan->verifications.size(),
         failed = success.failedVerifications();
  if (failed > 0)
    return concat(text, "; NOT VERIFIED: ", std::to_string(failed), " of ",
                  countOf(all, "verification"), " failed\n");
  if (all > 0)
    text += concat("; ", countOf(all, "verification"), " passed");
  return text + '\n';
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
  for (size_t i = 0; i < plan.declaredOutputCount(); ++i) {
    const Output &output = plan.outputs[i];
    const auto *number = std::get_if<double>(&success.outputs[i]);
    rows.push_back({"", output.label, output.name,
                    concat(number ? formatNumber(*number)
                                  : formatScalar(success.outputs[i]),
                           ' ', output.unit.value_or(""))});
  }
  return concat(text, formatColumns(rows), '\n',
                formatVerdicts(success, formatNumber), formatNote(plan),
                formatTally(success));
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
