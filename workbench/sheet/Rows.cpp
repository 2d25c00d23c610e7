#include "workbench/sheet/Rows.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::workbench {

using plan::Outline;

static StepRow rowOf(const Outline::Function &function,
                     const Typesetter &maths) {
  std::vector<std::string> units;
  for (const auto &[name, unit] : function.parameters)
    if (!unit.empty())
      units.push_back(concat(name, " in ", printUnit(unit)));
  return {.nameFormula = maths.head(function),
          .formula = maths.symbolic(function.formula),
          .numbersFormula = maths.substituted(function.formula),
          .note = llvm::join(units, ", ")};
}

static StepRow rowOf(const Outline::Variable &variable, size_t index,
                     const Typesetter &maths) {
  return {.nameFormula = maths.name(index),
          .formula = maths.symbolic(variable.formula),
          .numbersFormula = maths.substituted(variable.formula),
          .isWorkedOut = !variable.formula.isLiteral(),
          .variable = index,
          .note = variable.note};
}

std::vector<StepRow> stepRows(const Sheet &sheet, const Typesetter &maths) {
  std::vector<StepRow> rows;
  std::vector<std::string> within;
  auto add = [&](StepRow row, const std::vector<std::string> &path) {
    if (path != within)
      row.heading = "In " + (path.empty() ? sheet.plan.name
                                          : llvm::join(path, ", then "));
    within = path;
    rows.push_back(std::move(row));
  };
  const Outline &outline = sheet.outline;
  auto function = outline.functions.begin();
  for (size_t i = sheet.plan.parameters.size();; ++i) {
    for (; function != outline.functions.end() && function->place == i;
         ++function)
      add(rowOf(*function, maths), function->path);
    if (i == outline.variables.size())
      return rows;
    add(rowOf(outline.variables[i], i, maths), outline.variables[i].path);
  }
}

static std::string_view outcomeOf(std::optional<bool> passed) {
  return !passed ? "not reached" : *passed ? "passed" : "failed";
}

std::vector<CheckRow> checkRows(const Sheet &sheet, const Typesetter &maths) {
  std::vector<CheckRow> rows;
  for (const Outline::Range &range : sheet.outline.ranges) {
    const std::optional<Figure> &holds = sheet.figures.probes[range.probe];
    rows.push_back(
        {outcomeOf(holds ? std::optional(std::get<bool>(holds->value))
                         : std::nullopt),
         maths.range(range, /*withNumber=*/false),
         maths.range(range, /*withNumber=*/true),
         "the range of " + sheet.outline.variables[range.variable].name});
  }
  for (auto [assertion, holds] :
       llvm::zip_equal(sheet.outline.assertions, sheet.assertions))
    rows.push_back({outcomeOf(holds), maths.symbolic(assertion.condition),
                    maths.substituted(assertion.condition), assertion.message});
  return rows;
}

std::vector<VerificationRow> verificationRows(const Sheet &sheet,
                                              const Typesetter &maths) {
  std::vector<VerificationRow> rows;
  for (auto [i, outlined, described] :
       llvm::enumerate(sheet.outline.verifications, sheet.plan.verifications)) {
    std::string ratio = sheet.ratioOf(i);
    rows.push_back(
        {{outcomeOf(sheet.isVerified(i)), maths.symbolic(outlined.condition),
          maths.substituted(outlined.condition), described.label},
         described.name,
         described.source.value_or(""),
         ratio.empty() ? "" : maths.ratio(outlined),
         ratio});
  }
  return rows;
}

std::string describeInput(const Sheet &sheet, size_t parameter) {
  const std::string &note = sheet.plan.parameters[parameter].note;
  std::string range = sheet.rangeOf(parameter);
  return concat(note, note.empty() || range.empty() ? "" : "; ", range);
}

} // namespace toolc::workbench
