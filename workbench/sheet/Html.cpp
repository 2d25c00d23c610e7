#include "runtime/support/Text.h"
#include "workbench/sheet/Body.h"
#include "workbench/sheet/Box.h"
#include "workbench/sheet/Calculation.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"

#include <cmath>

namespace toolc::embedded {
std::string_view mathsFont();
std::string_view sheetStyle();
} // namespace toolc::embedded

namespace toolc::workbench {

/// How many ems of mathematics a line of the calculation holds on paper, and
/// how many a cell of a table does. sheet.css sets the widths.
static constexpr double lineRoom = 32, cellRoom = 13, symbolRoom = 7;

std::string bodyStyle() {
  return concat("@font-face { font-family: \"Sheet Maths\"; "
                "src: url(data:font/woff2;base64,",
                llvm::encodeBase64(embedded::mathsFont()), "); }\n",
                embedded::sheetStyle());
}

/// `inner` is HTML.
static std::string element(std::string_view tag, std::string_view className,
                           std::string_view inner) {
  return concat('<', tag,
                className.empty() ? "" : concat(" class=\"", className, '"'),
                '>', inner, "</", tag, '>');
}

template <typename... Cells>
static std::string row(const Cells &...cells) {
  return concat("<tr>", concat("<td>", cells, "</td>")..., "</tr>\n");
}

template <typename... Titles>
static std::string table(std::string_view className, std::string_view heading,
                         const std::string &rows, const Titles &...titles) {
  if (rows.empty())
    return "";
  std::string head;
  if constexpr (sizeof...(titles) > 0)
    head = concat("<thead><tr>", element("th", "", titles)..., "</tr></thead>");
  return concat(
      element("h2", "", heading), '\n',
      element("table", concat("summary ", className), concat(head, '\n', rows)),
      '\n');
}

/// A note is often in lower case, and a label is not. The style sheet evens
/// them out, where the first word cannot be a symbol.
static std::string described(std::string_view text) {
  llvm::StringRef word = llvm::StringRef(text).take_until(
      [](char c) { return llvm::StringRef(" ,;:-").contains(c); });
  bool isProse = word.size() > 2 && llvm::all_of(word, llvm::isLower) &&
                 symbolOf(word).base.front() == word;
  return text.empty()
             ? ""
             : element("div", isProse ? "sentence" : "", escapeHtml(text));
}

static std::string phrase(const Phrase &parts, double room) {
  std::string all;
  for (const auto &part : parts)
    all += std::holds_alternative<Maths>(part)
               ? toMathML(std::get<Maths>(part), room)
               : escapeHtml(std::get<std::string>(part));
  return all;
}

static std::string remarksOf(const std::vector<Phrase> &remarks) {
  std::string all;
  for (const Phrase &remark : remarks)
    all += element("div", "remark", phrase(remark, lineRoom));
  return all;
}

/// A pointer on a symbol shows the name to type.
static std::string named(const Maths &symbol, std::string_view name,
                         double room) {
  return concat("<span class=name title=\"", escapeHtml(name), "\">",
                toMathML(symbol, room), "</span>");
}

static std::string outcomeOf(const Judgement &check) {
  return element("b", check.passed ? check.outcome() : "unreached",
                 check.outcome());
}

namespace {
class EntryWriter {
public:
  EntryWriter(ProseWriter &prose, Precision precision)
      : prose(prose), precision(precision) {}

  void operator()(const Step &step);
  void operator()(const Judgement &check);

  void operator()(const plan::Outline::Prose *text) {
    out += prose.html(*text, level);
  }

  void operator()(const Plot *diagram) {
    out += element("figure", "diagram", writeSvg(*diagram, precision)) + '\n';
  }

  void operator()(const SectionStart &start) {
    // A browser lays out only so many elements within each other.
    if (++depth <= deepestSection)
      out += "<section class=call>";
    level = std::min(4 + depth, deepestHeading);
    out += concat(element(concat('h', std::to_string(
                                          std::min(3 + depth, deepestHeading))),
                          "", described(start.heading)),
                  element("p", "caption", escapeHtml(start.caption)), '\n',
                  prose.html(start.summary, level));
  }

  void operator()(SectionEnd) {
    if (depth-- <= deepestSection)
      out += "</section>\n";
    level = depth == 0 ? 3 : std::min(4 + depth, deepestHeading);
  }

  std::string out;

private:
  static constexpr int deepestSection = 4, deepestHeading = 6;

  ProseWriter &prose;
  Precision precision;
  /// How many calls the next entry is within, and the level of its `#`.
  int depth = 0, level = 3;
};
} // namespace

void EntryWriter::operator()(const Step &step) {
  // The later lines of an equation start below its first `=`, unless its
  // symbol would leave them too little room.
  double lead = Box(step.symbol).width;
  bool hangs = lead <= symbolRoom;
  Phrase forms;
  Equalities{step.forms}.appendTo(forms, "=");
  std::string rest = phrase(forms, lineRoom - (hangs ? lead : 0));
  if (!step.result)
    rest += " " + element("b", "failed", "not computed");
  else if (!step.result->empty())
    rest += element("span", "result",
                    element("span", "equals", "=") +
                        element("b", "", escapeHtml(*step.result)));
  std::string symbol = named(step.symbol, step.name, lineRoom);
  std::string equation =
      hangs ? concat("<div class=\"equation hanging\" style=--lead:",
                     std::to_string(std::lround(std::ceil(lead))), '>', symbol,
                     element("div", "", rest), "</div>")
            : element("div", "equation", symbol + rest);
  out +=
      element("div", "step",
              element("div", "about", described(step.description)) +
                  element("div", "work", equation + remarksOf(step.remarks))) +
      '\n';
}

void EntryWriter::operator()(const Judgement &check) {
  std::string outcome = element(
      "span", "outcome",
      concat(check.ratio.empty() ? "" : concat("ratio ", check.ratio, ' '),
             outcomeOf(check)));
  std::string work = element(
      "div", "judgement",
      concat(element("div", "", toMathML(check.condition, lineRoom)),
             check.facts.empty()
                 ? ""
                 : element("div", "facts", phrase(check.facts, lineRoom)),
             outcome));
  out +=
      element("div", check.passed == false ? "step check unmet" : "step check",
              concat(element("div", "about",
                             concat(described(check.description.empty()
                                                  ? "Check"
                                                  : check.description),
                                    check.source.empty()
                                        ? ""
                                        : element("small", "",
                                                  escapeHtml(check.source)))),
                     element("div", "work", work + remarksOf(check.remarks)))) +
      '\n';
}

static std::string calculationOf(const Calculation &calculation,
                                 ProseWriter &prose, Precision precision) {
  EntryWriter entries(prose, precision);
  bool isDescribed = false;
  for (const Calculation::Entry &entry : calculation.entries) {
    std::visit(entries, entry);
    const auto *step = std::get_if<Step>(&entry);
    isDescribed |= std::holds_alternative<Judgement>(entry) ||
                   (step && !step->description.empty());
  }
  if (entries.out.empty())
    return "";
  return concat("<h2>Calculation</h2>\n",
                element("div", isDescribed ? "calculation" : "calculation bare",
                        '\n' + entries.out),
                '\n');
}

std::string writeHtmlBody(const Sheet &sheet, ProseWriter &prose) {
  Calculation calculation(sheet);
  std::string results, verifications, inputs, formulas, plots;
  for (const ValueRow &result : calculation.results)
    results += row(described(result.description),
                   named(result.symbol, result.name, symbolRoom),
                   element("b", "", escapeHtml(result.value)), "");
  for (const Judgement &check : calculation.verifications)
    verifications +=
        row(described(check.description), escapeHtml(check.source),
            phrase(check.values, cellRoom), check.ratio, outcomeOf(check));
  for (const ValueRow &input : calculation.inputs) {
    std::string value = element("b", "", escapeHtml(input.value));
    for (std::string_view tag : input.tags)
      value += " " + element("span",
                             tag == outOfRangeTag ? "tag failed" : "tag", tag);
    inputs += row(described(input.description),
                  named(input.symbol, input.name, symbolRoom), value,
                  escapeHtml(input.range));
  }
  for (const auto &[name, text] : sheet.plan.formulas)
    formulas += row(name == text ? "" : escapeHtml(name), escapeHtml(text));
  for (const Plot &plot : sheet.plots)
    plots +=
        element("figure", "diagram", writeSvg(plot, sheet.precision)) + '\n';

  return concat(
      sheet.sweep
          ? element("p", "notice", escapeHtml(sheet.sweepNotice())) + '\n'
          : "",
      element("p", sheet.allPassed() ? "verdict passed" : "verdict failed",
              escapeHtml(sheet.verdict())),
      '\n', table("values results", "Results", results),
      table("verifications", "Verifications", verifications, "Verification",
            "Source", "Found", "Ratio", "Outcome"),
      table("values inputs", "Inputs", inputs),
      table("formulas", "Formulas", formulas),
      calculationOf(calculation, prose, sheet.precision),
      plots.empty()
          ? ""
          : concat("<h2>Sweep</h2>\n", element("p", "caption", sheet.plotKey()),
                   '\n', plots));
}

} // namespace toolc::workbench
