// The styles of a workbook that is being written. A style's number follows from
// its format and its look alone, so threads need not agree on a list.

#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <string>

namespace toolc::table::xlsx {

/// The font and the fill of a row.
enum class Look : uint8_t { Plain, Header, Bad, Doubtful, Muted };
constexpr uint32_t lookCount = 5;

/// The format of text that must stay text even when someone edits its cell. Any
/// other format is the caller's own number for it, and 0 is `General`.
constexpr uint32_t quotedFormat = UINT32_MAX;

inline uint32_t styleOf(uint32_t format, Look look) {
  uint32_t group = format == 0 ? 0 : format == quotedFormat ? 1 : format + 1;
  return group * lookCount + static_cast<uint32_t>(look);
}

/// Gives the code of a format, such as `0.00%`.
using FormatCodes = std::function<std::string(uint32_t format)>;

/// The `<styleSheet>`, with every look of each of the caller's `formats`.
std::string spellStyles(const std::set<uint32_t> &formats,
                        const FormatCodes &codeOf);

} // namespace toolc::table::xlsx
