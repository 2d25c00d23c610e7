// The summary of a sweep, with each extreme at its point of the grid.

#pragma once

#include "runtime/plan/Rounding.h"
#include "workbench/batch/SummarySink.h"
#include "workbench/study/Grid.h"

namespace toolc::workbench {

void writeSummary(JsonWriter &json, const plan::Description &plan,
                  const Grid &grid, const Summary &summary);

/// The same, as text for people.
std::string formatSummary(const plan::Description &plan, const Grid &grid,
                          const Summary &summary,
                          std::optional<Precision> precision);

} // namespace toolc::workbench
