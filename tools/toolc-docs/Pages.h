// The documents that follow from toolc's own tables.

#pragma once

#include "tools/toolc/Commands.h"

namespace toolc::docs {

/// A command's flags, without the means to set them.
std::vector<Flag> flagsOf(const CommandEntry &entry);

std::string commandsPage(), diagnosticsPage(), functionsPage(), libraryPage(),
    qomnBuiltinsPage(), unitsPage();
std::string manPage(), bashCompletion(), zshCompletion();

} // namespace toolc::docs
