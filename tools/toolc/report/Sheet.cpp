#include "tools/toolc/report/Sheet.h"

#include "runtime/plan/Rounding.h"
#include "runtime/support/Process.h"
#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::report {

using Kind = qomn::Variable::Kind;

std::string Sheet::title() const {
  std::string words = plan.name.substr(std::string_view("plan_").size());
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
  const std::vector<qomn::Term> &terms = plan.variables[variable].value.terms;
  return terms.size() > 1 ||
         (terms.size() == 1 && (terms[0].kind != qomn::Term::Kind::Literal ||
                                source.text(terms[0].range).ends_with(')')));
}

std::string Sheet::display(size_t variable) const {
  const plan::Scalar &value = *trace.values[variable];
  return isWorkedOut(variable) ? display(value) : plan::formatScalar(value);
}

std::string Sheet::provenance() const {
  std::string_view path = source.name();
  return concat(plan.name, ", from ",
                path == plan.name ? "the standard library"
                                  : path.substr(path.rfind('/') + 1),
                ", computed by toolc ", version(),
                ". SHA-256 of the source: ", sourceHash);
}

std::vector<size_t> Sheet::steps() const {
  std::vector<size_t> all;
  for (Kind kind : {Kind::Const, Kind::Let, Kind::Returned})
    for (size_t i = 0; i < plan.variables.size(); ++i)
      if (plan.variables[i].kind == kind)
        all.push_back(i);
  return all;
}

std::string_view Sheet::outcomeOf(size_t assertion) const {
  const std::optional<bool> &passed = trace.assertions[assertion];
  return !passed ? "not reached" : *passed ? "passed" : "failed";
}

std::string Sheet::verdict() const {
  std::string checks = countOf(plan.assertions.size(), "check");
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
  const std::string &name = plan.variables[sweep->parameter].name;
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

} // namespace toolc::report
