#include "runtime/support/Memory.h"

#include "runtime/support/Process.h"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <new>
#include <sys/resource.h>
#include <unistd.h>
#include <utility>

namespace toolc {

ShortageHandler defaultShortageHandler = nullptr;
static thread_local const OnShortage *innermost;

OnShortage::OnShortage(ShortageHandler handler)
    : handler(handler), outer(std::exchange(innermost, this)) {}

OnShortage::~OnShortage() { innermost = outer; }

void OnShortage::notify() {
  if (ShortageHandler handler =
          innermost ? innermost->handler : defaultShortageHandler)
    handler();
}

bool OnShortage::isInForce() { return innermost || defaultShortageHandler; }

void failForLackOfMemory() {
  OnShortage::notify();
  throw std::bad_alloc();
}

void exitForLackOfMemory(const char *program) {
  // Threads run out together, and only the first says so.
  static std::atomic_flag isEnding;
  while (isEnding.test_and_set())
    pause();
  std::fflush(stdout);
  std::fprintf(stderr, "%s: error: %s [limit_exceeded]\n", program,
               notEnoughMemory.begin());
  _exit(static_cast<int>(ExitStatus::Failed));
}

size_t memoryCap() {
  rlimit space{}, data{};
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  static_assert(RLIM_INFINITY == noMemoryCap);
  return std::min(space.rlim_cur, data.rlim_cur);
}

} // namespace toolc
