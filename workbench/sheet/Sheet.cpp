#include "workbench/sheet/Sheet.h"

#include "runtime/support/Text.h"
#include "workbench/sheet/Digits.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <cmath>

namespace toolc::workbench {

std::string Sheet::display(const Figure &figure) const {
  return displayWhole({figure.value, "", figure.isWritten});
}

std::string Sheet::displayWhole(const Figure &figure) const {
  return workbench::displayWhole(figure, precision);
}

std::string Sheet::unitOf(size_t variable) const {
  const std::string &unit = figures.variables[variable]->unit;
  return unit.empty() ? labels[variable] : unit;
}

Figure Sheet::outputFigure(size_t index) const {
  const plan::Output &output = plan.outputs[index];
  std::optional<size_t> variable = outline.outputs[index];
  if (variable && !output.isQuantity &&
      outline.variables[*variable].unit.empty())
    return {figures.variables[*variable]->value, output.unit.value_or(""),
            figures.variables[*variable]->isWritten};
  Figure figure{success.outputs[index], output.isQuantity
                                            ? printUnit(*output.unit)
                                            : output.unit.value_or("")};
  figure.isWritten = variable && figures.variables[*variable]->isWritten &&
                     figures.variables[*variable]->value == figure.value;
  return figure;
}

std::string Sheet::ratioOf(size_t verification) const {
  std::optional<double> ratio =
      failure ? std::nullopt : success.verdict(verification).ratio;
  if (!ratio)
    return "";
  // Only a ratio that is 1 may look like 1.
  return workbench::displayWhole(
      {*ratio},
      digitsToCompare({*ratio}, {1.0}, /*mayLookEqual=*/false, precision));
}

std::optional<bool> Sheet::isVerified(size_t verification) const {
  return failure ? std::nullopt
                 : std::optional(success.verdict(verification).passed);
}

std::vector<std::string> Sheet::failedVerifications() const {
  std::vector<std::string> failed;
  for (size_t i = 0; i < plan.verifications.size(); ++i)
    if (isVerified(i) == false)
      failed.push_back(plan.verifications[i].label);
  return failed;
}

bool Sheet::allPassed() const {
  return !failure && failedVerifications().empty() &&
         (!sweep || sweep->failed + sweep->notVerified == 0);
}

/// A sentence on the greatest ratio, with a space before it, or nothing.
static std::string describeGoverning(const Sheet &sheet) {
  std::optional<size_t> greatest = sheet.governing();
  if (!greatest || sheet.plan.verifications.size() < 2)
    return "";
  return concat(" The greatest ratio is ", sheet.ratioOf(*greatest), ", for “",
                sheet.plan.verifications[*greatest].label, "”.");
}

std::optional<size_t> Sheet::governing() const {
  std::optional<size_t> found;
  std::pair<bool, double> worst(false, -HUGE_VAL);
  for (size_t i = 0; i < plan.verifications.size() && !failure; ++i) {
    plan::Verdict verdict = success.verdict(i);
    std::pair severity(!verdict.passed, verdict.ratio.value_or(-HUGE_VAL));
    if (severity > worst) {
      found = i;
      worst = severity;
    }
  }
  return found;
}

std::string Sheet::verdict() const {
  std::string swept;
  auto addPoints = [&](std::string_view claim, int64_t count) {
    if (count > 0)
      swept += concat(claim, " at ", std::to_string(count), " of the ",
                      countOf(sweep->points, "point"), " swept. ");
  };
  if (sweep) {
    addPoints("The plan fails", sweep->failed);
    addPoints("The design is not verified", sweep->notVerified);
  }
  if (failure)
    return concat(swept, "The calculation failed, and has no results: ",
                  failure->summary);

  std::string verifications =
      countOf(plan.verifications.size(), "verification");
  if (std::vector<std::string> failed = failedVerifications(); !failed.empty())
    return concat(swept, sweep ? "The case that is worked here" : "The design",
                  " is not verified. It fails ", std::to_string(failed.size()),
                  " of its ", verifications, ": “", llvm::join(failed, "”, “"),
                  "”.");

  size_t asserts = outline.assertions.size(),
         total = asserts + plan.verifications.size();
  std::string checks = countOf(asserts, "check");
  if (!plan.verifications.empty())
    checks =
        asserts == 0 ? verifications : concat(verifications, " and ", checks);
  if (!swept.empty())
    return concat(swept, "The case that is worked here ",
                  total == 0 ? "has results" : "meets its " + checks, '.');
  if (total == 0)
    return outline.ranges.empty()
               ? "The plan makes no checks."
               : "The inputs are in range, and the plan makes no other checks.";
  return concat(checks, " made, and ", total == 1 ? "it" : "all", " passed",
                sweep ? " at every point swept."
                      : "." + describeGoverning(*this));
}

std::string Sheet::plotKey() const {
  return concat(sweep->failed > 0 ? "Hatching marks where the plan fails. "
                                  : "",
                sweep->notVerified > 0
                    ? "Plain shading marks where the design is not verified. "
                    : "",
                "The upright dashed line is the case worked above.");
}

std::string Sheet::sweepNotice() const {
  if (!sweep)
    return "";
  const std::string &name = outline.variables[sweep->parameter].name;
  return concat("This sheet is a sweep of ", name, " over ",
                countOf(sweep->points, "value"),
                sweep->couldBeOneNumber
                    ? concat(": “", sweep->values,
                             "” was read as a list, not as one number")
                    : "",
                ". Its steps and results are for ", name, " = ",
                displayWhole(*figures.variables[sweep->parameter]), " alone.");
}

std::string escapeHtml(std::string_view text) {
  std::string safe;
  for (char c : withoutControls(text)) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos)
      safe += c;
    else
      safe += c == '&'   ? "&amp;"
              : c == '<' ? "&lt;"
              : c == '>' ? "&gt;"
              : c == '"' ? "&quot;"
                         : "&#39;";
  }
  return safe;
}

} // namespace toolc::workbench
