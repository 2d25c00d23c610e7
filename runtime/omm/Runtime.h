// The functions that compiled omm code calls.

#pragma once

#include <stdint.h>

extern "C" {

/// Each prints `value` and a line break on stdout, and returns 0. A program may
/// define its own.
int64_t print_i64(int64_t value);
int64_t print_f64(double value);

/// Ends a failed check, whose whole message is `line`. A built executable exits
/// with status 3 and a built library aborts. Code that is compiled in memory
/// has this name bound to `raiseTrap` instead.
[[noreturn]] void toolc_omm_trap(const char *line);

/// Marks the process as an omm program, so that traps and stack overflow end it
/// with a message and status 3. `name` stands for the program in messages that
/// have no source location.
void toolc_omm_start(const char *name);

/// Tells the `toolc run` that started this program what its function returned:
/// each word in hexadecimal and a space, and then a full stop.
void toolc_omm_answer(int descriptor, const uint64_t *words, int64_t count);
}

namespace toolc::omm {

/// Calls an omm function on the 8-byte words at `arguments`, and stores the
/// words of its result at `results`.
using EntryPoint = void (*)(const uint64_t *arguments, uint64_t *results);

/// Room for any text that `formatF64` writes, with its terminator.
constexpr unsigned f64TextSize = 32;

/// Writes `value` with as few digits as read back to it, whatever the locale:
/// `3.0`, `0.1`, `1.0e-9`, `-inf`, `nan`. Returns the length.
unsigned formatF64(double value, char *text);

} // namespace toolc::omm
