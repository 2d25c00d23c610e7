#include "runtime/support/Text.h"
#include "workbench/sheet/Body.h"
#include "workbench/sheet/Calculation.h"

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

static std::string bold(std::string_view text) {
  std::string safe = escapeMarkdown(trim(text));
  return trim(safe).empty() ? "" : concat("**", trim(safe), "**");
}

static std::string inlineMaths(const Maths &maths) {
  return concat('$', toLatex(maths), '$');
}

/// A symbol that is one plain letter or word needs no mathematics.
static std::string symbolCell(const Maths &symbol) {
  return symbol.parts.empty() ? escapeMarkdown(symbol.text)
                              : inlineMaths(symbol);
}

static std::string phrase(const Phrase &parts) {
  std::string all;
  for (const auto &part : parts) {
    if (const auto *text = std::get_if<std::string>(&part))
      all += escapeMarkdown(*text);
    else
      all += concat(all.ends_with('$') ? " " : "",
                    inlineMaths(std::get<Maths>(part)));
  }
  return all;
}

namespace {
/// Writes the steps as lists, since a renderer wraps the items of a list and
/// not the cells of a table.
class EntryWriter {
public:
  EntryWriter(ProseWriter &prose, Precision precision)
      : prose(prose), precision(precision) {}

  void operator()(const Step &step) {
    Phrase equation;
    Equalities{step.forms}.appendTo(equation, "=");
    std::string result = !step.result           ? ": not computed"
                         : step.result->empty() ? ""
                                                : " = " + bold(*step.result);
    equation.insert(equation.begin(), step.symbol);
    addItem(step.description, phrase(equation) + result, step.remarks);
  }

  void operator()(const Judgement &check) {
    addItem(concat(check.description.empty() ? "Check" : check.description,
                   check.source.empty() ? "" : concat(" (", check.source, ')')),
            concat(inlineMaths(check.condition),
                   check.facts.empty() ? "" : "; ", phrase(check.facts),
                   check.ratio.empty() ? "" : "; ratio " + check.ratio, "; ",
                   bold(check.outcome())),
            check.remarks);
  }

  void operator()(const plan::Outline::Prose *text) {
    addBlock(prose.markdown(*text, level));
  }

  void operator()(const Plot *diagram) {
    addBlock(concat("\n<div>", writeSvg(*diagram, precision), "</div>\n"));
  }

  void operator()(const SectionStart &start) {
    constexpr int deepestHeading = 6;
    headings.push_back(start.heading);
    addBlock(concat('\n', std::string(std::min(++level, deepestHeading), '#'),
                    ' ', escapeMarkdown(start.heading), "\n\n",
                    escapeMarkdown(start.caption), '\n'));
    addBlock(prose.markdown(start.summary, ++level));
  }

  void operator()(SectionEnd) {
    level -= 2;
    addBlock(concat("\nEnd of “", escapeMarkdown(headings.back()), "”.\n"));
    headings.pop_back();
  }

  std::string out;

private:
  void addBlock(const std::string &block) {
    out += block;
    isInList = false;
  }

  /// Its own mark keeps a list of steps apart from a list in the prose.
  void addItem(std::string_view description, const std::string &line,
               const std::vector<Phrase> &remarks) {
    out += concat(std::exchange(isInList, true) ? "" : "\n", "+ ",
                  trim(description).empty()
                      ? ""
                      : concat('*', trim(escapeMarkdown(description)), "*: "),
                  line, '\n');
    for (const Phrase &remark : remarks)
      out += concat("  + ", phrase(remark), '\n');
  }

  ProseWriter &prose;
  Precision precision;
  /// That of a `#` in the prose.
  int level = 3;
  /// Those of the sections that are open.
  std::vector<std::string> headings;
  bool isInList = false;
};
} // namespace

std::string writeMarkdownBody(const Sheet &sheet, ProseWriter &prose) {
  Calculation calculation(sheet);
  std::string results, verifications, inputs, formulas, plots;
  for (const ValueRow &result : calculation.results)
    results += row(escapeMarkdown(result.description),
                   symbolCell(result.symbol), escapeMarkdown(result.value));
  for (const Judgement &check : calculation.verifications)
    verifications +=
        row(escapeMarkdown(check.description), escapeMarkdown(check.source),
            phrase(check.values), check.ratio, check.outcome());
  for (const ValueRow &input : calculation.inputs)
    inputs += row(escapeMarkdown(input.description), symbolCell(input.symbol),
                  concat(escapeMarkdown(input.value),
                         input.tags.empty()
                             ? ""
                             : concat(" (", llvm::join(input.tags, ", "), ')')),
                  escapeMarkdown(input.range));
  for (const auto &[name, text] : sheet.plan.formulas)
    formulas += concat("- ", name == text ? "" : bold(name) + ": ",
                       escapeMarkdown(text), '\n');
  EntryWriter entries(prose, sheet.precision);
  for (const Calculation::Entry &entry : calculation.entries)
    std::visit(entries, entry);
  for (const Plot &plot : sheet.plots)
    plots += concat("\n<div>", writeSvg(plot, sheet.precision), "</div>\n");

  return concat(
      sheet.sweep ? concat("\n> ", bold(sheet.sweepNotice()), '\n') : "", '\n',
      bold(sheet.verdict()), '\n',
      table("Results", results, "Result", "Symbol", "Value"),
      table("Verifications", verifications, "Verification", "Source", "Found",
            "Ratio", "Outcome"),
      table("Inputs", inputs, "Input", "Symbol", "Value", "Range"),
      formulas.empty() ? "" : "\n## Formulas\n\n", formulas,
      entries.out.empty() ? "" : "\n## Calculation\n", entries.out,
      plots.empty() ? ""
                    : concat("\n## Sweep\n\n", sheet.plotKey(), '\n', plots));
}

} // namespace toolc::workbench
