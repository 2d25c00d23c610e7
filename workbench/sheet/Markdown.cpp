#include "runtime/support/Text.h"
#include "workbench/sheet/Body.h"
#include "workbench/sheet/Rows.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::workbench {

std::string escapeMarkdown(std::string_view text) {
  std::string safe;
  std::string plain = withoutControls(text);
  for (auto [i, c] : llvm::enumerate(plain)) {
    // An underscore within a word starts no emphasis.
    bool isInWord = c == '_' && i > 0 && i + 1 < plain.size() &&
                    llvm::isAlnum(plain[i - 1]) && llvm::isAlnum(plain[i + 1]);
    if (c == '<' || c == '>' || c == '&')
      safe += escapeHtml({&c, 1});
    else
      safe += concat(
          llvm::StringRef("\\`*_[]|$#~").contains(c) && !isInWord ? "\\" : "",
          c);
  }
  return safe;
}

template <typename... Cells>
static std::string row(const Cells &...cells) {
  return concat(concat("| ", cells, ' ')..., "|\n");
}

template <typename... Titles>
static std::string table(std::string_view heading, const std::string &rows,
                         const Titles &...titles) {
  return rows.empty() ? ""
                      : concat("\n## ", heading, "\n\n", row(titles...),
                               row(((void)titles, "---")...), rows);
}

static std::string list(const plan::TextPairs &all) {
  std::string items;
  for (const auto &[key, text] : all)
    items +=
        concat("- **", escapeMarkdown(key), "**: ", escapeMarkdown(text), '\n');
  return items;
}

static std::string inlineMaths(const std::string &latex) {
  return latex.empty() ? "" : concat('$', trim(latex), '$');
}

static std::string quantity(std::string_view value, std::string_view unit) {
  return escapeMarkdown(trim(concat(value, ' ', unit)));
}

static std::string result(const Sheet &sheet, size_t variable) {
  const std::optional<Figure> &figure = sheet.figures.variables[variable];
  if (!figure)
    return "not computed";
  return quantity(sheet.display(*figure), sheet.unitOf(variable));
}

/// The table has a column of notes only if some step has one.
static std::string stepsOf(const Sheet &sheet, const Typesetter &maths) {
  std::vector<StepRow> steps = stepRows(sheet, maths);
  bool hasNotes = llvm::any_of(
      steps, [](const StepRow &step) { return !step.note.empty(); });
  std::string rows;
  auto add = [&](std::string_view note, const auto &...cells) {
    rows += hasNotes ? row(cells..., escapeMarkdown(note)) : row(cells...);
  };
  for (const StepRow &step : steps) {
    if (!step.heading.empty())
      add("", concat("**", escapeMarkdown(step.heading), "**"), "", "");
    add(step.note, inlineMaths(concat(step.nameFormula, " = ", step.formula)),
        inlineMaths(step.numbersFormula),
        step.variable ? result(sheet, *step.variable) : "");
  }
  return hasNotes
             ? table("Steps", rows, "Formula", "With numbers", "Result", "Note")
             : table("Steps", rows, "Formula", "With numbers", "Result");
}

static std::string verificationsOf(const Sheet &sheet,
                                   const Typesetter &maths) {
  std::string rows;
  for (const VerificationRow &each : verificationRows(sheet, maths))
    rows += row(each.outcome, escapeMarkdown(each.message),
                escapeMarkdown(each.name), inlineMaths(each.formula),
                inlineMaths(each.numbersFormula),
                each.ratio.empty()
                    ? ""
                    : concat(inlineMaths(each.ratioFormula), " = ", each.ratio),
                escapeMarkdown(each.source));
  return table("Verifications", rows, "Outcome", "Verification", "Name",
               "Condition", "With numbers", "Ratio", "Source");
}

std::string writeMarkdownBody(const Sheet &sheet, ProseWriter &) {
  const plan::Description &plan = sheet.plan;
  Typesetter maths(sheet, Markup::LaTeX);
  std::string inputs, checks, outputs, plots;
  for (auto [i, parameter] : llvm::enumerate(plan.parameters))
    inputs += row(
        escapeMarkdown(parameter.name),
        concat(result(sheet, i),
               sheet.tagOf(i).empty() ? "" : concat(" (", sheet.tagOf(i), ')')),
        escapeMarkdown(describeInput(sheet, i)));
  for (const CheckRow &check : checkRows(sheet, maths))
    checks +=
        row(check.outcome, inlineMaths(check.formula),
            inlineMaths(check.numbersFormula), escapeMarkdown(check.message));
  for (size_t i = 0; i < plan.declaredOutputCount() && !sheet.failure; ++i) {
    Figure figure = sheet.outputFigure(i);
    outputs += row(escapeMarkdown(plan.outputs[i].label),
                   escapeMarkdown(plan.outputs[i].name),
                   quantity(sheet.display(figure), figure.unit));
  }
  for (const Plot &plot : sheet.plots)
    plots += concat("\n<div>", writeSvg(plot), "</div>\n");

  return concat(
      sheet.sweep
          ? concat("\n> **", escapeMarkdown(sheet.sweepNotice()), "**\n")
          : "",
      "\n**", escapeMarkdown(sheet.verdict()), "**\n",
      table("Inputs", inputs, "Name", "Value", "Note"),
      plan.formulas.empty() ? "" : "\n## Formulas\n\n", list(plan.formulas),
      stepsOf(sheet, maths),
      table("Checks", checks, "Outcome", "Condition", "With numbers",
            "Message"),
      verificationsOf(sheet, maths),
      table("Results", outputs, "Output", "Name", "Value"),
      plots.empty() ? ""
                    : concat("\n## Sweep\n\n", sheet.plotKey(), '\n', plots));
}

} // namespace toolc::workbench
