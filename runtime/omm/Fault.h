// Tells stack overflow from other memory faults.

#pragma once

#include "runtime/omm/Libc.h"

namespace toolc::omm {

/// The size of the stack that a fault's handler runs on.
constexpr size_t signalStackSize = 64 * 1024;

/// The addresses that a thread's stack may use.
struct StackExtent {
  uintptr_t low, high;
};

/// Returns the reason to give for a fault at `address`.
inline const char *describeFault(const void *address, StackExtent stack) {
  // omm code probes each page of a frame, but C code may step over the guard.
  constexpr uintptr_t slack = 1 << 20;
  auto place = reinterpret_cast<uintptr_t>(address);
  if (place < stack.high && place + slack >= stack.low)
    return "stack overflow: recursion or allocas have exhausted the stack";
  return "invalid memory access";
}

/// Returns how far the main thread's stack may grow. An unlimited stack is
/// given a limit, since a runaway recursion would take all memory.
inline uint64_t boundMainStack() {
  constexpr uint64_t unlimited = ~uint64_t{0};
  libc::ResourceLimit limit{};
  libc::getrlimit(libc::stackResource, &limit);
  if (limit.soft == unlimited) {
    limit.soft = uint64_t{1} << 30;
    libc::setrlimit(libc::stackResource, &limit);
  }
  return limit.soft;
}

} // namespace toolc::omm
