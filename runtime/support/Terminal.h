#pragma once

#include <string>
#include <string_view>

namespace toolc {

/// Replaces each character that a terminal would obey with one that shows it:
/// an escape becomes `␛`. Tabs and the ends of lines stay.
std::string showControls(std::string_view text);

} // namespace toolc
