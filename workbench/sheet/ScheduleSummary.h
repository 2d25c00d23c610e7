// The first part of a schedule's document: a line for each row of the table.

#pragma once

#include "workbench/sheet/Schedule.h"

namespace toolc::workbench {

/// As a sheet's body does, each starts with the verdict.
std::string writeHtmlSummary(const Schedule &schedule);
std::string writeMarkdownSummary(const Schedule &schedule);

} // namespace toolc::workbench
