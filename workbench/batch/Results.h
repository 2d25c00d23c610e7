// What a table of results holds, whatever its format: a source's own columns, a
// plan's outputs, and each row's status and message.

#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/plan/Rounding.h"
#include "workbench/batch/Rows.h"

#include <cmath>
#include <map>

namespace toolc::workbench {

struct ResultColumn {
  /// Such as `v [m/s]`, which `batch` reads back.
  std::string titleWithUnit() const;

  std::string name;
  /// Empty if it has none, or if `name` is a title that the user wrote.
  std::string unit;
};

/// The header. No input or output keeps a name that a later column has, which
/// is warned of.
std::vector<ResultColumn> resultColumns(const plan::Description &plan,
                                        const RowSource &source,
                                        Diagnostics &diagnostics);

/// The last two cells of a row.
struct RowStatus {
  enum class Kind : uint8_t { Ok, NotVerified, Failed, Skipped };

  /// If not, the cells of the outputs are empty.
  bool hasOutputs() const {
    return kind == Kind::Ok || kind == Kind::NotVerified;
  }

  Kind kind;
  /// These last until the next row is asked for.
  std::string_view name, message;
};

/// Tells the status of each row. Each thread needs one of its own.
class RowStatuses {
public:
  /// With `explain`, the message for a key that a table lacks names that key
  /// and the nearest.
  RowStatuses(const plan::Description &plan, plan::ExplainFunction explain);

  /// `block` has been run.
  RowStatus of(const Block &block, size_t row) {
    if (block.failed + block.unverified + block.skipped == 0)
      return {RowStatus::Kind::Ok, "ok"};
    return find(block, row);
  }

private:
  RowStatus find(const Block &block, size_t row);
  const std::string &listUnverified(const Block &block, size_t row);
  const std::string &explainMiss(const Block &block, size_t row);
  template <typename Spell>
  const std::string &remember(std::string key, const Spell &spell);

  const plan::Description &plan;
  plan::ExplainFunction explain;
  /// The message of each check that a row has failed.
  std::vector<std::string> summaries;
  std::map<std::string, std::string> rareMessages;
};

/// Whether `value` is the ratio of a verification that has none, which is
/// written as an empty cell.
inline bool isMissingRatio(const plan::Description &plan, size_t output,
                           plan::Slot value) {
  return output >= plan.declaredOutputCount() &&
         plan.outputs[output].type == plan::ValueType::F64 &&
         std::isnan(value.number);
}

/// Whether `--digits` bears on `value`. It does not on a whole number's type.
inline bool isRounded(const plan::Output &output, plan::Slot value) {
  return (output.type == plan::ValueType::F64 ||
          output.type == plan::ValueType::F32) &&
         std::isfinite(value.number);
}

/// A ratio keeps enough digits to agree with its verdict.
std::string formatResult(const plan::Description &plan, size_t output,
                         double value, Precision precision);

/// Gives `writer` the cell of each output in a row. It takes them as a
/// `CellVisitor` does, but one that is rounded goes to its `rounded`, as text.
template <typename Writer>
void writeOutputs(const Block &block, size_t row, const RowStatus &status,
                  const std::optional<Precision> &precision, Writer &writer) {
  const std::vector<plan::Output> &outputs = block.plan.outputs;
  if (!status.hasOutputs())
    return writer.blanks(outputs.size());
  for (size_t i = 0; i < outputs.size(); ++i) {
    plan::Slot cell = block.columns.output(i)[row];
    if (isMissingRatio(block.plan, i, cell))
      writer.blanks(1);
    else if (precision && isRounded(outputs[i], cell))
      writer.rounded(formatResult(block.plan, i, cell.number, *precision));
    else
      writer.value(cell, outputs[i].type);
  }
}

} // namespace toolc::workbench
