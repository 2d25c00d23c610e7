#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

namespace toolc {

/// Replaces each character that a terminal would obey with one that shows it:
/// an escape becomes `␛`. Tabs and the ends of lines stay.
std::string showControls(std::string_view text);

/// How many columns a terminal is taken to have if it does not say.
constexpr size_t usualWidth = 80;

/// How many columns `stream` has, if it is a terminal.
std::optional<size_t> terminalWidthOf(FILE *stream);

} // namespace toolc
