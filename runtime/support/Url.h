#pragma once

#include <string>
#include <string_view>

namespace toolc {

/// Undoes the escapes of a URL, such as `%20`. A `%` that starts none stays.
std::string decodePercents(std::string_view text);

} // namespace toolc
