// What a call of a plan gives back.

#pragma once

#include "runtime/plan/Description.h"
#include "runtime/support/NumberText.h"

#include <functional>

namespace toolc::plan {

/// One of the error objects.
struct Failure {
  std::string error, plan;
  /// The members after `error` and `plan`, in order.
  std::vector<std::pair<std::string, Scalar>> details;
  /// The same, as a line for people.
  std::string summary;
};

/// `closest` is a plan that does exist, or empty.
Failure planNotFound(const std::string &name, const std::string &closest);

/// `witness` is the value at fault. `hint` is the status of an assert on the
/// inputs that fails too, or 0.
Failure failedCheck(const Description &plan, int64_t status, Slot witness,
                    int64_t hint);

struct Success {
  const Description *plan;
  std::vector<Scalar> outputs;
  double milliseconds;
};

using Response = std::variant<Success, Failure>;

void writeResponse(JsonWriter &json, const Response &response);

/// A line for the `note` of a plan's meta, if it has one.
std::string formatNote(const Description &plan);

/// A table of the outputs under the standard, or the failure's summary.
std::string formatResponse(
    const Response &response,
    const std::function<std::string(double)> &formatNumber = formatShortest);

} // namespace toolc::plan
