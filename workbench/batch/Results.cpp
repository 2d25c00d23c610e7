#include "workbench/batch/Results.h"

#include "runtime/plan/Response.h"
#include "table/Headers.h"

#include "llvm/ADT/StringSet.h"

#include <algorithm>
#include <cmath>

namespace toolc::workbench {

std::string ResultColumn::titleWithUnit() const {
  return unit.empty() ? name : concat(name, " [", unit, ']');
}

/// Of columns with one name the last keeps it, so that scripts find results.
/// Returns the new names of the others.
static std::vector<std::string>
renameClashes(std::vector<ResultColumn> &columns, size_t inputs) {
  llvm::StringSet<> taken, results;
  for (const ResultColumn &column : columns)
    taken.insert(trim(column.name));
  std::vector<std::string> renamed;
  for (size_t i = columns.size(); i-- > 0;) {
    std::string &name = columns[i].name;
    bool isInput = i < inputs;
    if (isInput ? !results.contains(trim(name)) : results.insert(name).second)
      continue;
    std::string stem = concat(isInput ? "input_" : "output_", trim(name));
    name = stem;
    for (int copy = 2; !taken.insert(name).second; ++copy)
      name = concat(stem, '_', std::to_string(copy));
    renamed.push_back(name);
  }
  std::ranges::reverse(renamed);
  return renamed;
}

std::vector<ResultColumn> resultColumns(const plan::Description &plan,
                                        const RowSource &source,
                                        Diagnostics &diagnostics) {
  std::vector<ResultColumn> columns;
  for (std::string &name : source.columnNames())
    columns.push_back({std::move(name), source.columnUnit(columns.size())});
  size_t inputs = columns.size();
  for (const plan::Output &output : plan.outputs)
    columns.push_back({output.name, output.unit.value_or("")});
  columns.insert(columns.end(), {{"status"}, {"message"}});
  if (auto renamed = renameClashes(columns, inputs); !renamed.empty())
    diagnostics.report(diag::renamedColumn,
                       concat("so that no result shares its column's name, the "
                              "table has ",
                              table::listTitles(renamed)));
  return columns;
}

std::string formatResult(const plan::Description &plan, size_t output,
                         double value, Precision precision) {
  if (output < plan.declaredOutputCount())
    return precision.format(value);
  return plan::formatRatio(
      value, [&](double ratio) { return precision.format(ratio); });
}

RowStatuses::RowStatuses(const plan::Description &plan,
                         plan::ExplainFunction explain)
    : plan(plan), explain(explain), summaries(plan.checks.size()) {}

/// The message that `key` stands for, which `spell` gives the first time.
template <typename Spell>
const std::string &RowStatuses::remember(std::string key, const Spell &spell) {
  constexpr size_t mostRemembered = 1 << 12;
  if (rareMessages.size() == mostRemembered)
    rareMessages.clear();
  auto [known, isNew] = rareMessages.try_emplace(std::move(key));
  if (isNew)
    known->second = spell();
  return known->second;
}

const std::string &RowStatuses::listUnverified(const Block &block, size_t row) {
  std::string verdicts;
  for (size_t i = 0; i < plan.verifications.size(); ++i)
    verdicts +=
        block.columns.output(plan.verdictOutput(i))[row].integer ? '+' : '-';
  return remember(verdicts, [&] {
    std::string labels;
    for (size_t i = 0; i < verdicts.size(); ++i)
      if (verdicts[i] == '-')
        labels +=
            concat(labels.empty() ? "" : "; ", plan.verifications[i].label);
    return labels;
  });
}

/// A batch gives only a status, so the row is run again to find its key.
const std::string &RowStatuses::explainMiss(const Block &block, size_t row) {
  std::vector<plan::Slot> inputs(plan.parameters.size()),
      outputs(plan.outputs.size());
  for (size_t i = 0; i < inputs.size(); ++i)
    inputs[i] = block.columns.source(i)[row];
  plan::Slot witness{};
  int64_t status = explain(inputs.data(), outputs.data(), &witness);
  return remember(
      concat(std::to_string(status), ' ',
             plan::formatScalar(fromSlot(witness, plan::ValueType::Str))),
      [&] { return failedCheck(plan, status, witness, 0).summary; });
}

RowStatus RowStatuses::find(const Block &block, size_t row) {
  using enum RowStatus::Kind;
  if (const Rejection *rejection = block.findRejection(row))
    return {rejection->isSkipped() ? Skipped : Failed, rejection->error,
            rejection->message};
  if (int32_t status = block.columns.status(row); status != 0) {
    const plan::Check &check = plan.check(status);
    if (explain && check.keys)
      return {Failed, check.errorName(), explainMiss(block, row)};
    std::string &summary = summaries[status - 1];
    if (summary.empty())
      summary = check.summary();
    return {Failed, check.errorName(), summary};
  }
  if (block.isOk(row))
    return {Ok, "ok"};
  return {NotVerified, "not_verified", listUnverified(block, row)};
}

} // namespace toolc::workbench
