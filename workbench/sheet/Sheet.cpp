#include "workbench/sheet/Sheet.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <cmath>

namespace toolc::workbench {

std::string Sheet::display(const Figure &figure) const {
  const auto *number = std::get_if<double>(&figure.value);
  if (!number || figure.isWritten || !std::isfinite(*number))
    return plan::formatScalar(figure.value);
  return precision.format(*number);
}

std::string Sheet::displayWhole(const Figure &figure) const {
  return concat(display(figure), figure.unit.empty() ? "" : " ", figure.unit);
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

std::string Sheet::rangeOf(size_t index) const {
  const plan::Parameter &parameter = plan.parameters[index];
  auto end = [&](const std::optional<plan::Scalar> &value) {
    return displayWhole({*value, printUnit(parameter.unit), true});
  };
  if (parameter.low && parameter.high)
    return concat("from ", end(parameter.low), " to ", end(parameter.high));
  if (parameter.low)
    return "at least " + end(parameter.low);
  return parameter.high ? "at most " + end(parameter.high) : "";
}

std::string Sheet::ratioOf(size_t verification) const {
  std::optional<double> ratio =
      failure ? std::nullopt : success.verdict(verification).ratio;
  return ratio ? plan::formatRatio(*ratio,
                                   [&](double each) { return display({each}); })
               : "";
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
                  " of its ", verifications, ": ", llvm::join(failed, "; "));

  size_t checkCount = outline.ranges.size() + outline.assertions.size();
  std::string checks = countOf(checkCount, "check");
  if (!plan.verifications.empty())
    checks = checkCount == 0 ? verifications
                             : concat(verifications, " and ", checks);
  if (!swept.empty())
    return concat(swept, "The case that is worked here meets its ", checks,
                  '.');
  return concat(checks, " made, and all passed",
                sweep ? " at every point swept" : "");
}

std::string Sheet::plotKey() const {
  return concat(sweep->notVerified > 0
                    ? "Amber shading marks where the design is not verified, "
                      "and red where the plan fails a check."
                    : "Shading marks where the plan fails a check.",
                " The dashed line is the case worked above.");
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

std::string_view Sheet::tagOf(size_t parameter) const {
  if (sweep && sweep->parameter == parameter)
    return "swept";
  return isDefault[parameter] ? "default" : "";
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
