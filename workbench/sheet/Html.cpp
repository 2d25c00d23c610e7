#include "runtime/support/Text.h"
#include "workbench/sheet/Typeset.h"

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
  if (!sheet.trace.values[variable])
    return "<span class=failed>not computed</span>";
  return quantity(sheet.display(variable), sheet.units[variable]);
}

std::string writeHtml(const Sheet &sheet) {
  const plan::Description &plan = sheet.plan;
  const plan::Outline &outline = sheet.outline;
  Typesetter maths(sheet, Markup::MathML);
  std::string inputs, steps, checks, outputs, plots;
  for (auto [i, parameter] : llvm::enumerate(plan.parameters))
    inputs +=
        row(escapeHtml(parameter.name), result(sheet, i),
            concat(escapeHtml(parameter.note),
                   sheet.tagOf(i).empty() ? ""
                                          : concat(" <span class=tag>",
                                                   sheet.tagOf(i), "</span>")));
  for (size_t i = plan.parameters.size(); i < outline.variables.size(); ++i) {
    const plan::Formula &value = outline.variables[i].formula;
    std::string lines;
    if (std::string formula = maths.symbolic(value); sheet.isWorkedOut(i))
      for (const std::string &form : {formula, maths.substituted(value)})
        lines += form.empty() ? "" : concat("<span>= ", form, "</span> ");
    steps += row(maths.name(i),
                 concat(lines, "<span>= ", result(sheet, i), "</span>"));
  }
  for (auto [i, assertion] : llvm::enumerate(outline.assertions))
    checks += row(concat("<b class=\"", sheet.outcomeOf(i), "\">",
                         sheet.outcomeOf(i), "</b>"),
                  maths.symbolic(assertion.condition),
                  maths.substituted(assertion.condition),
                  escapeHtml(assertion.message));
  for (auto [i, output] : llvm::enumerate(plan.outputs))
    if (!sheet.failure)
      outputs +=
          row(escapeHtml(output.label), escapeHtml(output.name),
              quantity(sheet.displayOutput(i), output.unit.value_or("")));
  for (const Plot &plot : sheet.plots)
    plots += concat("<figure>", writeSvg(plot), "</figure>\n");

  return concat(
      "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width, "
      "initial-scale=1\">\n<title>",
      escapeHtml(sheet.title()), "</title>\n<style>\n", embedded::sheetStyle(),
      "</style>\n<h1>", escapeHtml(sheet.title()),
      " <small>Calculation sheet</small></h1>\n",
      sheet.sweep ? concat("<p class=notice>", escapeHtml(sheet.sweepNotice()),
                           "</p>\n")
                  : "",
      "<table class=pairs>\n", pairs(plan.meta),
      "</table>\n<p class=\"verdict ", sheet.allPassed() ? "passed" : "failed",
      "\">", escapeHtml(sheet.verdict()), "</p>\n",
      section("inputs", "Inputs", inputs),
      section("pairs", "Formulas", pairs(plan.formulas)),
      section("steps", "Steps", steps), section("checks", "Checks", checks),
      section("results", "Results", outputs),
      plots.empty()
          ? ""
          : concat("<h2>Sweep</h2>\n<p>", Sheet::plotKey, "</p>\n", plots),
      "<footer>\n<div class=sign><span>Prepared by</span><span>Checked "
      "by</span><span>Date</span></div>\n<p>",
      escapeHtml(sheet.provenance()), "</p>\n</footer>\n</html>\n");
}

} // namespace toolc::workbench
