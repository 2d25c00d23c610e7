#include "workbench/sheet/WrittenUnits.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::workbench {

using plan::FormulaTerm;
using Kind = FormulaTerm::Kind;

/// Calls `visit` on each term of each of the outline's formulas.
static void forEachTerm(const plan::Outline &outline,
                        llvm::function_ref<void(const FormulaTerm &)> visit) {
  for (const plan::Outline::Variable &variable : outline.variables)
    llvm::for_each(variable.formula.terms, visit);
  for (const plan::Outline::Function &function : outline.functions)
    llvm::for_each(function.formula.terms, visit);
  for (const plan::Outline::Assertion &assertion : outline.assertions)
    llvm::for_each(assertion.condition.terms, visit);
  for (const plan::Outline::Verification &verification : outline.verifications)
    llvm::for_each(verification.condition.terms, visit);
}

/// Whether a variable's unit stands in the source: in its declaration, or in
/// the literal or the column that it is.
static bool hasWrittenUnit(const plan::Outline::Variable &variable) {
  const std::vector<FormulaTerm> &terms = variable.formula.terms;
  return variable.declaresUnit || variable.formula.isLiteral() ||
         (!terms.empty() && terms.back().kind == Kind::TableRead);
}

UnitChooser unitsWrittenIn(const plan::Description &plan,
                           const plan::Outline &outline) {
  UnitChooser chooser;
  for (const plan::Output &output : plan.outputs)
    if (output.isQuantity)
      chooser.addWritten(*output.unit);
  for (const plan::Outline::Variable &variable : outline.variables)
    if (hasWrittenUnit(variable))
      chooser.addWritten(variable.unit);
  for (const plan::Outline::Function &function : outline.functions)
    for (const auto &[name, unit] : function.parameters)
      chooser.addWritten(unit);
  forEachTerm(outline, [&](const FormulaTerm &term) {
    if (term.kind == Kind::Literal)
      chooser.addWritten(term.unit);
  });
  for (const plan::Outline::Table &table : outline.tables)
    for (const plan::Outline::Table::Column &column : table.columns)
      chooser.addWritten(column.unit);
  return chooser;
}

std::vector<std::optional<llvm::StringRef>>
settledUnitsOf(const plan::Description &plan, const plan::Outline &outline) {
  std::vector<std::optional<llvm::StringRef>> settled(outline.variables.size());
  for (auto [output, variable] : llvm::zip(plan.outputs, outline.outputs))
    if (output.isQuantity && variable)
      settled[*variable] = *output.unit;
  for (auto [variable, unit] : llvm::zip_equal(outline.variables, settled))
    if (variable.unit.empty() || hasWrittenUnit(variable) ||
        units::thermalOf(std::get<units::Unit>(units::parse(variable.unit))) ==
            units::Thermal::Point)
      unit = variable.unit;
  forEachTerm(outline, [&](const FormulaTerm &term) {
    if (term.kind == Kind::Name && term.unitMatters)
      settled[term.variable] = outline.variables[term.variable].unit;
  });
  return settled;
}

} // namespace toolc::workbench
