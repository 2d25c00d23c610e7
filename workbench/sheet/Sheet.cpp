#include "workbench/sheet/Sheet.h"

#include "runtime/plan/Rounding.h"
#include "runtime/support/Process.h"
#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::workbench {

std::string Sheet::title() const {
  constexpr std::string_view prefix = "plan_";
  std::string words =
      plan.name.substr(plan.name.starts_with(prefix) ? prefix.size() : 0);
  std::ranges::replace(words, '_', ' ');
  for (size_t i = 0; i < words.size(); ++i)
    if (i == 0 || words[i - 1] == ' ')
      words[i] =
          static_cast<char>(std::toupper(static_cast<unsigned char>(words[i])));
  return words;
}

std::string Sheet::display(const plan::Scalar &value) const {
  const auto *number = std::get_if<double>(&value);
  if (!number)
    return plan::formatScalar(value);
  constexpr int significantDigits = 6;
  return decimals ? formatToPlaces(*number, *decimals)
                  : formatToDigits(*number, significantDigits);
}

bool Sheet::isWorkedOut(size_t variable) const {
  const plan::Formula &formula = outline.variables[variable].formula;
  return formula.size > 1 ||
         (formula.size == 1 &&
          formula.terms.front().kind != plan::Term::Kind::Literal);
}

std::string Sheet::display(size_t variable) const {
  const plan::Scalar &value = *trace.values[variable];
  return isWorkedOut(variable) ? display(value) : plan::formatScalar(value);
}

std::string Sheet::displayOutput(size_t output) const {
  std::optional<size_t> variable = outline.outputs[output];
  return variable ? display(*variable) : display(outputs[output]);
}

std::string Sheet::provenance() const {
  const auto &[file, sha256] = *outline.origin;
  return concat(
      plan.name, ", from ", file.empty() ? "the standard library" : file,
      ", computed by toolc ", version(), ". SHA-256 of the source: ", sha256);
}

std::string_view Sheet::outcomeOf(size_t assertion) const {
  const std::optional<bool> &passed = trace.assertions[assertion];
  return !passed ? "not reached" : *passed ? "passed" : "failed";
}

std::string Sheet::verdict() const {
  std::string checks = countOf(outline.assertions.size(), "check");
  std::string swept =
      sweep && sweep->failed > 0
          ? concat("The plan fails at ", std::to_string(sweep->failed),
                   " of the ", countOf(sweep->points, "point"), " swept. ")
          : "";
  if (failure)
    return concat(swept, "The calculation failed, and has no results: ",
                  failure->summary);
  if (!swept.empty())
    return concat(swept, "The case that is worked here meets its ", checks,
                  '.');
  return concat(checks, " made, and all passed",
                sweep ? " at every point swept" : "");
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
                display(sweep->parameter), " alone.");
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
