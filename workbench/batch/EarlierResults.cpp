#include "workbench/batch/EarlierResults.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

namespace toolc::workbench {

static const table::Cell &statusOf(const table::Row &row,
                                   qomn::ColumnRange results) {
  return row[results.first + results.count - 2];
}

bool hasForeignStatus(const table::Row &row, qomn::ColumnRange results) {
  const table::Cell &status = statusOf(row, results);
  return !status.isBlank() &&
         !llvm::is_contained({"ok", "not_verified", "skipped", "type_error",
                              "missing_input", "math_error", "assertion_failed",
                              "status"},
                             trim(status.text));
}

/// A workbook's title has the output's unit too.
static bool isTitleOf(const plan::Output &output, llvm::StringRef title) {
  title = title.trim();
  if (output.name == "status" || output.name == "message")
    title.consume_front("output_");
  return title.consume_front(output.name) &&
         (title.empty() || (title.starts_with(" [") && title.ends_with("]")));
}

std::optional<qomn::ColumnRange>
findEarlierResults(const plan::Description &plan,
                   std::span<const table::Row> rows) {
  const table::Row &header = rows.front();
  size_t end = header.cells.size(), count = plan.outputs.size() + 2;
  while (end > 0 && header[end - 1].isBlank())
    --end;
  if (end <= count || trim(header[end - 2].text) != "status" ||
      trim(header[end - 1].text) != "message")
    return std::nullopt;
  qomn::ColumnRange results{end - count, count};
  for (auto [index, output] : llvm::enumerate(plan.outputs))
    if (!isTitleOf(output, header[results.first + index].text))
      return std::nullopt;

  // A row that has been added since has no status.
  bool hasStatus = false, isEmpty = true;
  for (const table::Row &row : rows.subspan(1)) {
    if (hasForeignStatus(row, results))
      return std::nullopt;
    hasStatus |= !statusOf(row, results).isBlank();
    for (size_t i = results.first; i < end; ++i)
      isEmpty &= row[i].isBlank();
  }
  return hasStatus || isEmpty ? std::optional(results) : std::nullopt;
}

} // namespace toolc::workbench
