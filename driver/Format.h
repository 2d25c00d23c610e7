#pragma once

#include "driver/Language.h"

namespace toolc {

/// The bytes of `source` once formatted, in its own encoding and line ending.
/// Gives nothing, and reports why, if it has a syntax error.
std::optional<std::string> formatSource(const SourceFile &source,
                                        const Language &language,
                                        Diagnostics &diagnostics);

} // namespace toolc
