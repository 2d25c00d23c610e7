#pragma once

#include "api/include/toolc/toolc.h"
#include "frontend/Diagnostics.h"
#include "runtime/expr/Error.h"
#include "runtime/support/Memory.h"

namespace toolc::library {

/// Moves what has been reported to the host's `report`.
void publish(Diagnostics &diagnostics, toolc_report **report);

/// Reports a misuse of the API, and gives false.
bool refuse(Diagnostics &diagnostics, std::string message);

/// Gives the host a report of a lack of memory, which takes none.
void publishShortage(toolc_report **report);

/// Runs the body of a function of the C API, which no exception may leave.
template <typename Body>
auto reporting(toolc_report **report, const Body &body) {
  OnShortage throws(nullptr);
  decltype(body(std::declval<Diagnostics &>())) result{};
  try {
    Diagnostics diagnostics;
    try {
      result = body(diagnostics);
    } catch (const calc::Error &error) {
      diagnostics.report({errorName(error.kind), Severity::Error},
                         error.message);
    }
    publish(diagnostics, report);
  } catch (const std::bad_alloc &) {
    // If only the warnings of a success are lost, the result stands.
    if (!result)
      publishShortage(report);
    else if (report)
      *report = nullptr;
  }
  return result;
}

/// The same, for one that makes a value and has no report.
template <typename Body>
auto orNull(const Body &body) -> decltype(body()) {
  try {
    OnShortage throws(nullptr);
    return body();
  } catch (const std::bad_alloc &) {
    return nullptr;
  }
}

} // namespace toolc::library
