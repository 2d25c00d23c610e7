// Reads a worksheet of an xlsx workbook as a table, in two passes.
//
// The first is the survey, which inflates the sheet to check it and to find its
// merged cells, since they are listed after the rows. The second cuts the sheet
// into jobs, which threads parse side by side. Of the whole workbook, only the
// shared strings, the formats and the merged ranges are held in memory.

#pragma once

#include "table/Table.h"

namespace toolc::table::xlsx {

/// Whether a file that starts so is for `openWorkbook`: either it may be a
/// workbook, or it is a spreadsheet's file that needs a refusal by name.
bool isWorkbook(std::string_view start);

/// Gives null on a failure, which is reported. `start` is the first bytes of
/// `input`, which it has yet to give.
std::unique_ptr<Table> openWorkbook(const Input &input, std::string_view start,
                                    const OpenOptions &options,
                                    const ProblemHandler &report);

} // namespace toolc::table::xlsx
