#include "runtime/support/Text.h"
#include "workbench/sheet/Body.h"
#include "workbench/sheet/Rows.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::embedded {
std::string_view sheetStyle();
} // namespace toolc::embedded

namespace toolc::workbench {

template <typename... Cells>
static std::string row(const Cells &...cells) {
  return concat("<tr>", concat("<td>", cells, "</td>")..., "</tr>\n");
}

static std::string section(std::string_view name, std::string_view title,
                           const std::string &rows) {
  return rows.empty() ? ""
                      : concat("<h2>", title, "</h2>\n<table class=", name,
                               ">\n", rows, "</table>\n");
}

static std::string pairs(const plan::TextPairs &all) {
  std::string rows;
  for (const auto &[key, text] : all)
    rows += row(escapeHtml(key), escapeHtml(text));
  return rows;
}

static std::string quantity(std::string_view value, std::string_view unit) {
  return concat("<b>", escapeHtml(value), "</b> ", escapeHtml(unit));
}

static std::string result(const Sheet &sheet, size_t variable) {
  const std::optional<Figure> &figure = sheet.figures.variables[variable];
  if (!figure)
    return "<span class=failed>not computed</span>";
  return quantity(sheet.display(*figure), sheet.unitOf(variable));
}

static std::string aside(std::string_view text) {
  return text.empty() ? "" : concat("<small>", escapeHtml(text), "</small>");
}

static std::string outcome(const CheckRow &check) {
  return concat("<b class=\"", check.outcome, "\">", check.outcome, "</b>");
}

static std::string stepsOf(const Sheet &sheet, const Typesetter &maths) {
  std::string rows;
  for (const StepRow &step : stepRows(sheet, maths)) {
    if (!step.heading.empty())
      rows += concat("<tr><th colspan=2>", escapeHtml(step.heading),
                     "</th></tr>\n");
    std::string lines;
    for (const std::string &form : {step.formula, step.numbersFormula})
      if (step.isWorkedOut && !form.empty())
        lines += concat("<span>= ", form, "</span> ");
    if (step.variable)
      lines += concat("<span>= ", result(sheet, *step.variable), "</span>");
    rows += row(step.nameFormula, lines + aside(step.note));
  }
  return rows;
}

static std::string verificationsOf(const Sheet &sheet,
                                   const Typesetter &maths) {
  std::string rows;
  for (const VerificationRow &each : verificationRows(sheet, maths))
    rows += row(
        outcome(each),
        concat(escapeHtml(each.message), aside(each.name), aside(each.source)),
        concat("<div>", each.formula, "</div><div>", each.numbersFormula,
               "</div>"),
        each.ratio.empty() ? ""
                           : concat("<div>", each.ratioFormula,
                                    "</div>ratio <b>", each.ratio, "</b>"));
  return rows;
}

std::string bodyStyle() { return std::string(embedded::sheetStyle()); }

std::string writeHtmlBody(const Sheet &sheet, ProseWriter &) {
  const plan::Description &plan = sheet.plan;
  Typesetter maths(sheet, Markup::MathML);
  std::string inputs, checks, outputs, plots;
  for (auto [i, parameter] : llvm::enumerate(plan.parameters))
    inputs +=
        row(escapeHtml(parameter.name), result(sheet, i),
            concat(escapeHtml(describeInput(sheet, i)),
                   sheet.tagOf(i).empty() ? ""
                                          : concat(" <span class=tag>",
                                                   sheet.tagOf(i), "</span>")));
  for (const CheckRow &check : checkRows(sheet, maths))
    checks += row(outcome(check), check.formula, check.numbersFormula,
                  escapeHtml(check.message));
  for (size_t i = 0; i < plan.declaredOutputCount() && !sheet.failure; ++i) {
    Figure figure = sheet.outputFigure(i);
    outputs +=
        row(escapeHtml(plan.outputs[i].label), escapeHtml(plan.outputs[i].name),
            quantity(sheet.display(figure), figure.unit));
  }
  for (const Plot &plot : sheet.plots)
    plots += concat("<figure>", writeSvg(plot), "</figure>\n");

  return concat(
      sheet.sweep ? concat("<p class=notice>", escapeHtml(sheet.sweepNotice()),
                           "</p>\n")
                  : "",
      "<p class=\"verdict ", sheet.allPassed() ? "passed" : "failed", "\">",
      escapeHtml(sheet.verdict()), "</p>\n",
      section("inputs", "Inputs", inputs),
      section("pairs", "Formulas", pairs(plan.formulas)),
      section("steps", "Steps", stepsOf(sheet, maths)),
      section("checks", "Checks", checks),
      section("verifications", "Verifications", verificationsOf(sheet, maths)),
      section("results", "Results", outputs),
      plots.empty()
          ? ""
          : concat("<h2>Sweep</h2>\n<p>", sheet.plotKey(), "</p>\n", plots));
}

} // namespace toolc::workbench
