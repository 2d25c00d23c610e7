// Runs omm code inside a host, which gets its failures back as values.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace toolc::omm {

/// Calls an omm function on the 8-byte words at `arguments`, and stores the
/// words of its result at `results`.
using EntryPoint = void (*)(const uint64_t *arguments, uint64_t *results);

/// Calls `entry`, and returns the message if it traps, exhausts the stack or
/// touches invalid memory. `name` stands for the program in messages that have
/// no source location.
///
/// Calls may nest, and may run on many threads. A failure abandons the frames
/// below this one without unwinding them. Faults outside any guarded call go to
/// the handler that the process had before.
std::optional<std::string> callGuarded(EntryPoint entry,
                                       const uint64_t *arguments,
                                       uint64_t *results,
                                       std::string_view name);

/// Makes this thread's innermost `callGuarded` return `line`. On a thread that
/// has none, prints the line and aborts.
[[noreturn]] void raiseTrap(const char *line);

} // namespace toolc::omm
