// Tells stack overflow from other memory faults. Built programs use this too,
// so it needs no library.

#pragma once

#include <stddef.h>
#include <stdint.h>

namespace toolc {

/// The size of the stack that a fault's handler runs on.
constexpr size_t signalStackSize = 64 * 1024;

struct StackExtent {
  uintptr_t low, high;
};

inline bool isOnStack(const void *address, StackExtent stack) {
  // Our code probes each page of a frame, but C code may step over the guard.
  constexpr uintptr_t slack = 1 << 20;
  auto place = reinterpret_cast<uintptr_t>(address);
  return place < stack.high && place + slack >= stack.low;
}

inline const char *describeFault(bool isOverflow) {
  return isOverflow
             ? "stack overflow: recursion or allocas have exhausted the stack"
             : "invalid memory access";
}

} // namespace toolc
