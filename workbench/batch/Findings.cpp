#include "workbench/batch/Findings.h"

#include "workbench/Diagnostics.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::workbench {

bool Findings::addCurrency(const Finding &finding) {
  const qomn::WantedColumn &wanted = table.wanted[finding.parameter];
  std::vector<const table::Currency *> &met = currencies[finding.parameter];
  if (wanted.chosenTitle || llvm::is_contained(met, finding.currency))
    return true;
  const std::string &title = table.columns[finding.parameter]->title;
  for (const table::Currency *other : met)
    if (!other->agreesWith(*finding.currency))
      return table.rows->fail(
          finding.line,
          concat("the column ", quote(title), " is in ", quote(other->name()),
                 ", but this cell is in ", quote(finding.currency->name())),
          concat("to read the numbers whatever their currency, give `",
                 qomn::spellColumnFlag(wanted.parameter.name, title), '`'));
  met.push_back(finding.currency);
  return true;
}

bool Findings::add(const Finding &finding) {
  switch (finding.kind) {
  case Finding::Kind::SkippedRow:
    skipped.add(finding.line);
    break;
  case Finding::Kind::DoubtfulTotal:
    doubtfulTotals.add(finding.line);
    break;
  case Finding::Kind::DashForDefault:
    dashes[finding.parameter].add(finding.line);
    break;
  case Finding::Kind::Uncalculated:
    uncalculated.add(finding.line);
    break;
  case Finding::Kind::Currency:
    return addCurrency(finding);
  }
  return true;
}

void Findings::warn(Diagnostics &diagnostics) const {
  std::string_view noun = table.lineNoun();
  if (skipped.count() > 0)
    diagnostics.report(diag::skippedRows,
                       concat("skipped ", skipped.format(noun),
                              skipped.count() == 1
                                  ? ", which is a total or holds no input"
                                  : ", which are totals or hold no input"));
  if (doubtfulTotals.count() > 0)
    diagnostics
        .report(diag::doubtfulTotal,
                concat("ran ", doubtfulTotals.format(noun),
                       " as data, though the label could be that of a total"))
        .fix("to skip a total, label it `Total` or `Total: NAME`");
  for (const auto &[index, lines] : dashes) {
    const plan::Parameter &parameter = table.wanted[index].parameter;
    diagnostics
        .report(diag::unclearDash,
                concat("the `-` for ", quote(parameter.name), " on ",
                       lines.format(noun),
                       " is read as 0, and not as the "
                       "default, ",
                       plan::formatScalar(*parameter.defaultValue)))
        .fix("for the default, leave the cell empty");
  }
  if (uncalculated.count() > 0)
    diagnostics
        .report(diag::uncalculatedFormula,
                concat("a formula has no cached value on ",
                       uncalculated.format(noun)))
        .fix("open the workbook in a spreadsheet, and save it again");
}

} // namespace toolc::workbench
