// What an output's extension promises to whoever opens the file.

#pragma once

#include "frontend/Diagnostics.h"

namespace toolc {

/// What the extension of `path` names, such as "an Excel workbook". Empty if it
/// promises nothing, as `.out`, `.txt` and no extension do.
std::string_view formatNamedBy(std::string_view path);

/// Returns false, having reported it, if `path` names a format, and by none of
/// `extensions`. `instead` says what the command does write.
bool requireFormat(std::string_view path,
                   std::initializer_list<std::string_view> extensions,
                   std::string_view instead, Diagnostics &diagnostics);

} // namespace toolc
