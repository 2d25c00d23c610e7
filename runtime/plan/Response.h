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
  /// As `Check::path`.
  std::vector<std::string> path;
};

/// `closest` is a plan that does exist, or empty.
Failure planNotFound(const std::string &name, const std::string &closest);

/// `witness` is the value at fault. `hint` is the status of an assert on the
/// inputs that fails too, or 0.
Failure failedCheck(const Description &plan, int64_t status, Slot witness,
                    int64_t hint);

/// The key of `check` that `key`, which its table lacks, most likely meant.
std::optional<std::string> nearestKey(const Check &check, std::string_view key);

/// What a verification found.
struct Verdict {
  bool passed;
  std::optional<double> ratio;
};

/// A call that gave its outputs, whether or not its verifications passed.
struct Success {
  Verdict verdict(size_t verification) const;
  size_t failedVerifications() const;

  const Description *plan;
  /// One for each of the plan's `outputs`.
  std::vector<Scalar> outputs;
  double milliseconds;
};

using Response = std::variant<Success, Failure>;

/// Whether it is no error and every verification passed: exit status 0.
bool isSuccess(const Response &response);

/// A ratio as `formatNumber` shows it, but with more places if it would then
/// seem to be 1 and is not. So 1.0004 never shows as 1.00 beside a failure.
std::string formatRatio(double ratio,
                        const std::function<std::string(double)> &formatNumber);

void writeResponse(JsonWriter &json, const Response &response);

/// A line for the `note` of a plan's meta, if it has one.
std::string formatNote(const Description &plan);

/// A table of the outputs and verifications under the standard, or the
/// failure's summary.
std::string formatResponse(
    const Response &response,
    const std::function<std::string(double)> &formatNumber = formatShortest);

} // namespace toolc::plan
