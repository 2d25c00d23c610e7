#pragma once

#include "languages/qomn/host/Trace.h"
#include "workbench/sheet/Plot.h"

namespace toolc::workbench {

/// Samples each of the outline's plots, with the values that `trace` found. One
/// has no points if its ends, or a variable that it uses, were not computed.
std::vector<Plot> sampleDiagrams(const plan::Plan &plan,
                                 const plan::Outline &outline,
                                 const Trace &trace);

} // namespace toolc::workbench
