#pragma once

#include "table/Table.h"

namespace toolc::table {

/// Reads `input` as CSV, with the separator under which some row names the most
/// wanted columns. Gives null on a failure, which is reported.
std::unique_ptr<Table> openCsv(Input input, const OpenOptions &options,
                               const ProblemHandler &report);

} // namespace toolc::table
