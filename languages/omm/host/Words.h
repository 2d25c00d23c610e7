// An `EntryPoint` takes and gives 8-byte words. Every caller's values become
// words here, and words become values again.

#pragma once

#include "driver/Program.h"

namespace toolc::omm {

/// The words for a call of `function`. A pointer is given as an integer, and a
/// struct as a vector of its fields; those that have no size may all be left
/// out. Gives nothing, and reports why, if the values do not fit.
std::optional<std::vector<uint64_t>>
packArguments(const Signature &function, toolc::Program::Arguments values,
              Diagnostics &diagnostics);

/// Room for the words of what `function` returns. It is never empty.
std::vector<uint64_t> roomForResult(const Signature &function);

HostValue unpackResult(const Signature &function,
                       std::span<const uint64_t> words);

} // namespace toolc::omm
