// The languages that toolc knows.

#pragma once

#include "driver/Language.h"

namespace toolc {

std::span<const Language *const> allLanguages();

/// Finds a language by its name or by an extension without the dot, in any
/// letter case. Returns null if there is none.
const Language *findLanguage(std::string_view name);

/// What follows the last dot of a path's file name, in lowercase.
std::string extensionOf(std::string_view path);

} // namespace toolc
