// Finds the files that a source names, after `use` and `from`.

#pragma once

#include "languages/qomn/Qomn.h"

namespace toolc::qomn {

/// The path to open for `written`, which stands at `range` of `from`. It is
/// relative to the folder of `from`, or to the working folder if `from` is no
/// file. Gives nothing, having reported why, unless that is a regular file that
/// can be read and that `options` allow.
///
/// `pathsTried` gains the path even if no file is there, so that a host can
/// watch for one.
std::optional<std::string>
resolveInclude(const SourceFile &from, SourceRange range,
               std::string_view written, const Options &options,
               Diagnostics &diagnostics, std::vector<std::string> &pathsTried);

} // namespace toolc::qomn
