// GMP is C, so an exception passes through it and undoes nothing. Its scratch
// space is lost, and the number being written may be left with a new size
// beside an old pointer: one that was just freed, or the static limb of a fresh
// number. That number is destroyed as the exception unwinds, and `release` must
// then leave its pointer alone.

#include "runtime/expr/GmpMemory.h"

#include "runtime/support/Memory.h"

#include <cstdlib>
#include <dlfcn.h>
#include <gmp.h>

namespace toolc::calc {

void *defaultAllocate(size_t) asm("__gmp_default_allocate");
void *defaultReallocate(void *, size_t, size_t) asm("__gmp_default_reallocate");

namespace {
/// Since this thread's last allocation.
struct Recent {
  void *freed;
  size_t failedBytes;
};
} // namespace
static thread_local Recent recent;

static void *allocate(size_t bytes) {
  void *memory = std::malloc(bytes);
  if (memory) [[likely]] {
    recent = {};
    return memory;
  }
  if (!OnShortage::isInForce())
    return defaultAllocate(bytes);
  recent.failedBytes = bytes;
  failForLackOfMemory();
}

static void *reallocate(void *old, size_t oldBytes, size_t bytes) {
  if (void *memory = std::realloc(old, bytes)) [[likely]] {
    recent = {};
    return memory;
  }
  if (!OnShortage::isInForce())
    return defaultReallocate(old, oldBytes, bytes);
  failForLackOfMemory();
}

static void release(void *memory, size_t bytes) {
  Recent &own = recent;
  if (own.failedBytes == 0) [[likely]] {
    own.freed = memory;
  } else if (Dl_info image; bytes == own.failedBytes &&
                            (memory == own.freed || dladdr(memory, &image))) {
    return;
  }
  std::free(memory);
}

bool makeGmpThrow() {
  void *(*current)(size_t) = nullptr;
  mp_get_memory_functions(&current, nullptr, nullptr);
  if (current == defaultAllocate)
    mp_set_memory_functions(allocate, reallocate, release);
  return current == defaultAllocate;
}

} // namespace toolc::calc
