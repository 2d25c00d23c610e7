#include "runtime/support/Text.h"
#include "workbench/sheet/Typeset.h"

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
  if (!sheet.trace.values[variable])
    return "not computed";
  return quantity(sheet.display(variable), sheet.units[variable]);
}

std::string writeMarkdown(const Sheet &sheet) {
  const plan::Description &plan = sheet.plan;
  const plan::Outline &outline = sheet.outline;
  Typesetter maths(sheet, Markup::LaTeX);
  std::string inputs, steps, checks, outputs, plots;
  for (auto [i, parameter] : llvm::enumerate(plan.parameters))
    inputs += row(
        escapeMarkdown(parameter.name),
        concat(result(sheet, i),
               sheet.tagOf(i).empty() ? "" : concat(" (", sheet.tagOf(i), ')')),
        escapeMarkdown(parameter.note));
  for (size_t i = plan.parameters.size(); i < outline.variables.size(); ++i)
    steps +=
        row(inlineMaths(concat(maths.name(i), " = ",
                               maths.symbolic(outline.variables[i].formula))),
            inlineMaths(maths.substituted(outline.variables[i].formula)),
            result(sheet, i));
  for (auto [i, assertion] : llvm::enumerate(outline.assertions))
    checks += row(sheet.outcomeOf(i),
                  inlineMaths(maths.symbolic(assertion.condition)),
                  inlineMaths(maths.substituted(assertion.condition)),
                  escapeMarkdown(assertion.message));
  for (auto [i, output] : llvm::enumerate(plan.outputs))
    if (!sheet.failure)
      outputs +=
          row(escapeMarkdown(output.label), escapeMarkdown(output.name),
              quantity(sheet.displayOutput(i), output.unit.value_or("")));
  for (const Plot &plot : sheet.plots)
    plots += concat("\n<div>", writeSvg(plot), "</div>\n");

  return concat(
      "# ", escapeMarkdown(sheet.title()), "\n\n",
      sheet.sweep
          ? concat("> **", escapeMarkdown(sheet.sweepNotice()), "**\n\n")
          : "",
      list(plan.meta), "\n**", escapeMarkdown(sheet.verdict()), "**\n",
      table("Inputs", inputs, "Name", "Value", "Note"),
      plan.formulas.empty() ? "" : "\n## Formulas\n\n", list(plan.formulas),
      table("Steps", steps, "Formula", "With numbers", "Result"),
      table("Checks", checks, "Outcome", "Condition", "With numbers",
            "Message"),
      table("Results", outputs, "Output", "Name", "Value"),
      plots.empty() ? ""
                    : concat("\n## Sweep\n\n", Sheet::plotKey, '\n', plots),
      '\n', escapeMarkdown(sheet.provenance()), '\n');
}

} // namespace toolc::workbench
