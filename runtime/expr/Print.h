// Values as text and as JSON.

#pragma once

#include "runtime/expr/Value.h"
#include "runtime/support/JsonWriter.h"

#include <optional>

namespace toolc::calc {

/// The printed form, with `decimals` places or significant `digits` if given.
/// Fails for a range that is too long to print.
std::string textOf(const Value &value,
                   std::optional<int64_t> decimals = std::nullopt,
                   std::optional<int64_t> digits = std::nullopt);

/// The printed form of a number, or the like, cut short for a message.
std::string briefText(const Value &value);

/// A number with exactly `places` decimal places.
std::string formatFixed(const Value &number, int64_t places);

/// Writes the members of a value's object, but for `text`.
void writeMembers(JsonWriter &json, const Value &value);

/// The number before the sign of a percent: 6.5 for `6.5%`.
double writtenNumberOf(const Value &percent);

} // namespace toolc::calc
