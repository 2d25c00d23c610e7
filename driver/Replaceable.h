#pragma once

#include "backend/Linker.h"

#include <optional>

namespace toolc {

/// Starts every text file that a build writes, after the opening of a comment.
constexpr std::string_view builtTextBanner =
    "Written by toolc. The next build will overwrite it.";

/// Whether a build may put a file at `path` without losing anyone's work: what
/// is there is nothing, an empty file, text that a build wrote, or a binary of
/// the kind `artifact`. A header or a module has no `artifact`.
bool isReplaceable(const std::string &path, std::optional<Artifact> artifact);

} // namespace toolc
