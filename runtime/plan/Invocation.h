// The command line of a plan, which `toolc run` and built executables share.

#pragma once

#include "runtime/plan/JsonInput.h"

#include <span>

namespace toolc::plan {

/// An `--input` file must be smaller than this.
constexpr size_t maxInputBytes = size_t{16} << 20;

struct Invocation {
  /// `--plan`.
  std::optional<std::string> plan;
  /// `--input`, and the bytes of that file.
  std::optional<std::string> inputPath;
  std::string inputBytes;
  /// `VALUE` and `NAME=VALUE`.
  std::vector<std::string> words;
};

struct Call {
  /// Which of the plans offered.
  size_t plan;
  Arguments arguments;
};

/// Splits `NAME=VALUE`.
std::optional<std::pair<std::string, std::string>>
splitAssignment(std::string_view word);

/// Finds the plan called `name`, whose `plan_` may be left out; with no name,
/// the only plan.
std::variant<size_t, Failure, Malformed>
selectPlan(std::span<const Description> plans,
           const std::optional<std::string> &name);

/// Such as `"IPE 200", "IPE 300" and 16 more`.
std::string listChoices(const Parameter &parameter);

/// Refuses more values than the plan has parameters.
std::optional<Malformed> checkCount(const Description &plan,
                                    const Arguments &arguments);

/// Refuses that too, and an input that stands beside `params` and not in it,
/// where it would be passed over for its default.
std::optional<Malformed> checkRequest(const Description &plan,
                                      const Request &request);

/// Works out which plan to call, and with what. `Malformed` is bad usage.
std::variant<Call, Failure, Malformed>
resolve(std::span<const Description> plans, const Invocation &invocation);

} // namespace toolc::plan
