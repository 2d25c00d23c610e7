// The JSON that plans read.

#pragma once

#include "runtime/plan/Inputs.h"

namespace toolc::plan {

struct Request {
  std::optional<std::string> plan;
  Arguments arguments;
  /// The keys beside `plan` and `params`, which mean nothing.
  std::vector<std::string> otherMembers;
};

/// Why some JSON is no request.
struct Malformed {
  std::string message;
};

/// Reads `{"plan": …, "params": …}`, where `inputs` may stand for `params`, or
/// the parameters alone. They are an object, or an array in the plan's order.
std::variant<Request, Malformed> parseRequest(std::string_view json);

/// The inverse of `writeDescription`. Throws if `json` is not what that writes.
Description parseDescription(std::string_view json);

} // namespace toolc::plan
