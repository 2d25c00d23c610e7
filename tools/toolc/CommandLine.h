#pragma once

#include "tools/toolc/Console.h"

namespace toolc {

/// Does what `words`, which lack the program's name, ask for.
ExitStatus runCommandLine(std::vector<std::string> words, Console &console);

} // namespace toolc
