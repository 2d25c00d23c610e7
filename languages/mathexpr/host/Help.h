// What the REPL's `:help` says of the names that mathexpr predefines.

#pragma once

#include <string>
#include <vector>

namespace toolc::mathexpr {

/// Whole lines for each thing that `name` can mean, or nothing.
std::string describePredefined(std::string_view name);

/// Those that are worth completing.
std::vector<std::string> predefinedNames();

} // namespace toolc::mathexpr
