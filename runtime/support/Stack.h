#pragma once

#include <cstddef>
#include <functional>

namespace toolc {

/// Runs `work` on this thread, on a new stack of `bytes`. Pages that it never
/// touches cost nothing. Returns false, having run nothing, if the system has
/// no room. An exception from `work` is passed on.
[[nodiscard]] bool runOnStack(size_t bytes, const std::function<void()> &work);

/// Runs `work` with room to recurse over a source that is at the nesting limit,
/// whatever the size of this thread's own stack.
///
/// If memory runs out in a process with no `defaultShortageHandler`, `work` is
/// abandoned, with whatever it had allocated, and this throws `std::bad_alloc`.
void runWithDeepStack(const std::function<void()> &work);

} // namespace toolc
