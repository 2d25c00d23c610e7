// The linker sends each call of these functions, from anything that is linked
// statically, through here. That includes `operator new`.

#include "runtime/support/Memory.h"

static void *checked(void *memory, size_t bytes) {
  if (!memory && bytes > 0) [[unlikely]]
    toolc::OnShortage::notify();
  return memory;
}

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
void *__real_malloc(size_t bytes);
void *__real_calloc(size_t count, size_t bytes);
void *__real_realloc(void *memory, size_t bytes);
void *__real_aligned_alloc(size_t alignment, size_t bytes);

void *__wrap_malloc(size_t bytes) {
  return checked(__real_malloc(bytes), bytes);
}
void *__wrap_calloc(size_t count, size_t bytes) {
  return checked(__real_calloc(count, bytes), count * bytes);
}
void *__wrap_realloc(void *memory, size_t bytes) {
  return checked(__real_realloc(memory, bytes), bytes);
}
void *__wrap_aligned_alloc(size_t alignment, size_t bytes) {
  return checked(__real_aligned_alloc(alignment, bytes), bytes);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
