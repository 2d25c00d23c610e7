// The results of an earlier run, in a table that is run again.

#pragma once

#include "languages/qomn/rows/InputTable.h"

namespace toolc::workbench {

/// The last titled columns of a table, if a run of `plan` wrote them: they have
/// the titles of all its outputs, then `status` and `message`, and the statuses
/// are toolc's. `rows` are the header and the first rows below it.
std::optional<qomn::ColumnRange>
findEarlierResults(const plan::Description &plan,
                   std::span<const table::Row> rows);

/// Whether `row` has a status there that toolc does not write.
bool hasForeignStatus(const table::Row &row, qomn::ColumnRange results);

} // namespace toolc::workbench
