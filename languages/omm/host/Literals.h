// omm's values as a command line gives them and as results are shown.

#pragma once

#include "driver/HostValue.h"
#include "driver/Signature.h"

#include <span>

namespace toolc::omm {

/// Reads a value for each parameter of `function` that has a size. Gives a
/// message if the words do not fit.
std::variant<std::vector<HostValue>, std::string>
readArguments(const Signature &function, std::span<const std::string> words);

/// `value` as source would spell it.
std::string spell(const HostValue &value, const HostType &type);

} // namespace toolc::omm
