// Matches what a caller gave with a plan's parameters.

#pragma once

#include "runtime/plan/Response.h"

namespace toolc::plan {

/// Text from a command line, which its parameter's type gives a meaning.
struct Word {
  std::string text;
};

/// A JSON value that no parameter takes, such as `null`.
struct Unusable {
  std::string typeName;
};

using Given = std::variant<Scalar, Word, Unusable>;

struct Arguments {
  std::vector<Given> positional;
  /// A later one overrides an earlier one of the same name.
  std::vector<std::pair<std::string, Given>> named;
};

/// Gives `value` the type of `parameter`. Text such as `20 ft` or `75%` becomes
/// a number in the parameter's own unit.
std::variant<Scalar, Failure> convert(const Description &plan,
                                      const Parameter &parameter,
                                      const Given &value);

/// Says what the parameter takes, and that `shown` is not such a value.
std::string explainWrongType(const Parameter &parameter,
                             std::string_view shown);

Failure missingInput(const Description &plan, const Parameter &parameter);
Failure unknownInput(const Description &plan, const std::string &name);

/// Returns a value for each parameter. There may be no more positional
/// arguments than parameters.
std::variant<std::vector<Scalar>, Failure> bind(const Description &plan,
                                                const Arguments &arguments);

/// Reads a whole number such as `5`, `5.0` or `1e3`, exactly.
std::optional<int64_t> parseWhole(std::string_view text);

} // namespace toolc::plan
