#include "workbench/sheet/Calculation.h"

#include "runtime/support/Text.h"
#include "workbench/sheet/Digits.h"
#include "workbench/sheet/Prose.h"
#include "workbench/sheet/TitleBlock.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::workbench {

using plan::Outline;

/// Stands for a formula that is too long to be outlined.
static Maths tooLong(const plan::Formula &formula) {
  return {Maths::Kind::Text,
          concat("(", countOf(formula.size, "term"), "; see the source)")};
}

namespace {
class Composer {
public:
  Composer(const Sheet &sheet, Calculation &calculation);

  void addResults();
  void addInputs();
  void add(const Outline::Item &item);

private:
  Step stepOf(size_t variable);
  Step stepOf(const Outline::Function &function) const;
  Judgement judge(const plan::Formula &condition, std::optional<bool> passed);
  void startCall(const Outline::Call &call);
  void addArgument(size_t variable);

  std::string describeRange(size_t variable) const;
  bool isOutOfRange(size_t variable) const;
  /// A variable's value, with enough digits to be inside or outside its range.
  std::optional<std::string> valueOf(size_t variable,
                                     Precision precision) const;
  Typesetter typesetter() const { return {sheet, symbols, scopes.back()}; }

  const Sheet &sheet;
  const Outline &outline;
  Calculation &calculation;
  Symbols symbols;
  /// For each variable: its range, if any, and the label of its output.
  std::vector<const Outline::Range *> ranges;
  std::vector<std::string> labels;
  /// The calls that the next item is within, after "" for the plan itself.
  std::vector<std::string> scopes = {""};
  /// The row that the step before read.
  std::optional<std::pair<size_t, int64_t>> lastRow;
};
} // namespace

Composer::Composer(const Sheet &sheet, Calculation &calculation)
    : sheet(sheet), outline(sheet.outline), calculation(calculation),
      symbols(outline), ranges(outline.variables.size()),
      labels(outline.variables.size()) {
  for (const Outline::Range &range : outline.ranges)
    ranges[range.variable] = &range;
  for (auto [output, variable] : llvm::zip(sheet.plan.outputs, outline.outputs))
    if (variable && output.label != output.name)
      labels[*variable] = output.label;
  calculation.verifications.resize(outline.verifications.size());
}

std::string Composer::describeRange(size_t variable) const {
  const Outline::Range *range = ranges[variable];
  if (!range)
    return "";
  std::string unit = printUnit(outline.variables[variable].unit);
  auto end = [&](const plan::Scalar &value, const std::string &shown) {
    return sheet.displayWhole({value, shown, /*isWritten=*/true});
  };
  if (range->low && range->high)
    return concat(end(*range->low, ""), " to ", end(*range->high, unit));
  if (range->low)
    return "at least " + end(*range->low, unit);
  return range->high ? "at most " + end(*range->high, unit) : "";
}

bool Composer::isOutOfRange(size_t variable) const {
  if (!ranges[variable])
    return false;
  const std::optional<Figure> &holds =
      sheet.figures.probes[ranges[variable]->probe];
  return holds && !std::get<bool>(holds->value);
}

std::optional<std::string> Composer::valueOf(size_t variable,
                                             Precision precision) const {
  std::optional<Figure> figure = sheet.figures.variables[variable];
  if (!figure)
    return std::nullopt;
  if (const Outline::Range *range = ranges[variable])
    for (const std::optional<plan::Scalar> &end : {range->low, range->high})
      if (end)
        precision = digitsToCompare(*figure, {*end, "", /*isWritten=*/true},
                                    !isOutOfRange(variable), precision);
  figure->unit = sheet.unitOf(variable);
  return displayWhole(*figure, precision);
}

void Composer::addResults() {
  if (sheet.failure)
    return;
  for (size_t i = 0; i < sheet.plan.declaredOutputCount(); ++i) {
    const plan::Output &output = sheet.plan.outputs[i];
    calculation.results.push_back({output.label, output.name,
                                   symbols.of(output.name),
                                   sheet.displayWhole(sheet.outputFigure(i))});
  }
}

void Composer::addInputs() {
  // Any digits past these are only what a conversion has left behind.
  constexpr Precision whole{.count = 15};
  for (auto [i, parameter] : llvm::enumerate(sheet.plan.parameters)) {
    ValueRow row{parameter.note, parameter.name, symbols.of(parameter.name),
                 valueOf(i, whole).value_or(""), describeRange(i)};
    if (sheet.sweep && sheet.sweep->parameter == i)
      row.tags.emplace_back("swept");
    if (sheet.isDefault[i])
      row.tags.emplace_back("default");
    if (isOutOfRange(i))
      row.tags.push_back(outOfRangeTag);
    calculation.inputs.push_back(std::move(row));
  }
}

Step Composer::stepOf(size_t index) {
  const Outline::Variable &variable = outline.variables[index];
  Typesetter maths = typesetter();
  Step step{.description =
                variable.note.empty() ? labels[index] : variable.note,
            .name = variable.name,
            .symbol = maths.name(variable.name),
            .result = valueOf(index, sheet.precision)};
  if (variable.formula.terms.empty()) {
    step.forms = {tooLong(variable.formula)};
    return step;
  }
  TermTree tree = TermTree::of(variable.formula);
  Equalities working;
  working.add(maths.definition(tree));
  working.addWorking(tree, maths);
  const std::optional<Figure> &figure = sheet.figures.variables[index];
  if (figure && working.forms.back() == typesetFigure(*figure, sheet.precision))
    working.forms.pop_back();
  step.forms = std::move(working.forms);

  Remarks remarks(maths);
  remarks.lastRow = lastRow;
  remarks.stateEquation(tree);
  remarks.explain(tree);
  step.remarks = std::move(remarks.all);
  lastRow = tree.bare().is(plan::FormulaTerm::Kind::TableRead) ? remarks.lastRow
                                                               : std::nullopt;
  return step;
}

Step Composer::stepOf(const Outline::Function &function) const {
  Typesetter maths = typesetter();
  Step step{.description = function.note,
            .name = function.name,
            .symbol = maths.head(function),
            .result = ""};
  if (function.formula.terms.empty()) {
    step.forms = {tooLong(function.formula)};
    return step;
  }
  TermTree tree = TermTree::of(function.formula);
  step.forms = {maths.definition(tree)};
  Remarks remarks(maths);
  remarks.stateEquation(tree);
  step.remarks = std::move(remarks.all);
  return step;
}

Judgement Composer::judge(const plan::Formula &condition,
                          std::optional<bool> passed) {
  if (condition.terms.empty())
    return {.passed = passed, .condition = tooLong(condition)};
  Typesetter maths = typesetter();
  TermTree tree = TermTree::of(condition);
  Remarks remarks(maths);
  remarks.stateEquation(tree);
  remarks.explainCondition(tree);
  return {.passed = passed,
          .condition = maths.typeset(tree, Form::Symbols),
          .facts = factsOf(tree, Detail::Numbers, maths),
          .values = factsOf(tree, Detail::Values, maths),
          .remarks = std::move(remarks.all)};
}

/// An argument is worked out in the caller, so its name keeps its owner's.
void Composer::addArgument(size_t variable) {
  Step step = stepOf(variable);
  if (isOutOfRange(variable))
    step.remarks.push_back({concat("This is out of range: it must be ",
                                   describeRange(variable), '.')});
  calculation.entries.emplace_back(std::move(step));
}

void Composer::startCall(const Outline::Call &call) {
  std::vector<std::string> caption = {
      concat("A call of ", call.plan, ", named ", call.name)};
  std::string note;
  for (const auto &[key, text] : call.meta) {
    if (key == "standard" || key == "source")
      caption.push_back(text);
    else if (key == "note")
      note = text;
  }
  if (!note.empty())
    caption.push_back(note);
  for (std::string &sentence : caption)
    sentence += sentence.ends_with('.') ? "" : ".";
  calculation.entries.emplace_back(SectionStart{
      .heading =
          call.note.empty() ? titleOf(call.plan, call.summary) : call.note,
      .caption = llvm::join(caption, " "),
      .summary = {splitTitle(call.summary).rest, call.file}});
  for (size_t argument : call.arguments)
    addArgument(argument);
  scopes.push_back(call.name);
}

void Composer::add(const Outline::Item &item) {
  using Kind = Outline::Item::Kind;
  std::vector<Calculation::Entry> &entries = calculation.entries;
  size_t index = item.index;
  if (item.kind != Kind::Variable)
    lastRow.reset();
  switch (item.kind) {
  case Kind::Variable:
    entries.emplace_back(stepOf(index));
    break;
  case Kind::Function:
    entries.emplace_back(stepOf(outline.functions[index]));
    break;
  case Kind::Assertion: {
    const Outline::Assertion &assertion = outline.assertions[index];
    Judgement check = judge(assertion.condition, sheet.assertions[index]);
    if (check.passed == false)
      check.description = assertion.message;
    entries.emplace_back(std::move(check));
    break;
  }
  case Kind::Verification: {
    const plan::Verification &described = sheet.plan.verifications[index];
    Judgement &check = calculation.verifications[index];
    check =
        judge(outline.verifications[index].condition, sheet.isVerified(index));
    check.description = described.label;
    check.source = described.source.value_or("");
    check.ratio = sheet.ratioOf(index);
    entries.emplace_back(check);
    break;
  }
  case Kind::Prose:
    entries.emplace_back(&outline.prose[index]);
    break;
  case Kind::Plot:
    entries.emplace_back(&sheet.diagrams[index]);
    break;
  case Kind::CallStart:
    startCall(outline.calls[index]);
    break;
  case Kind::CallEnd:
    scopes.pop_back();
    entries.emplace_back(SectionEnd{});
    break;
  }
}

Calculation::Calculation(const Sheet &sheet)
    : opening(Introduction(sheet.plan.summary).details) {
  if (!trim(opening.markdown).empty())
    entries.emplace_back(&opening);
  Composer composer(sheet, *this);
  composer.addResults();
  composer.addInputs();
  for (const Outline::Item &item : sheet.outline.items)
    composer.add(item);
}

} // namespace toolc::workbench
