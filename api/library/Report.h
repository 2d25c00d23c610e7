#pragma once

#include "api/include/toolc/toolc.h"
#include "languages/common/Diagnostics.h"
#include "runtime/expr/Error.h"

namespace toolc::library {

/// Moves what has been reported to the host's `report`.
void publish(Diagnostics &diagnostics, toolc_report **report);

/// Reports a misuse of the API, and gives false.
bool refuse(Diagnostics &diagnostics, std::string message);

/// Runs the body of a function of the C API, which no exception may leave.
template <typename Body>
auto reporting(toolc_report **report, const Body &body) {
  Diagnostics diagnostics;
  decltype(body(diagnostics)) result{};
  try {
    result = body(diagnostics);
  } catch (const calc::Error &error) {
    diagnostics.report({errorName(error.kind), Severity::Error}, error.message);
  } catch (const std::bad_alloc &) {
    diagnostics.report(
        {errorName(calc::ErrorKind::LimitExceeded), Severity::Error},
        "there is not enough memory");
  }
  publish(diagnostics, report);
  return result;
}

} // namespace toolc::library
