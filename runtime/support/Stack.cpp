#include "runtime/support/Stack.h"

#include <exception>
#include <sys/mman.h>
#include <ucontext.h>

#if __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#else
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
static void __sanitizer_start_switch_fiber(void **, const void *, size_t) {}
static void __sanitizer_finish_switch_fiber(void *, const void **, size_t *) {}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
#endif

namespace toolc {

namespace {
struct Task {
  const std::function<void()> &work;
  std::exception_ptr thrown;
};
} // namespace

/// `makecontext` cannot pass a pointer.
static thread_local Task *startingTask;

static void runTask() {
  Task &task = *startingTask;
  const void *callerStack = nullptr;
  size_t callerSize = 0;
  __sanitizer_finish_switch_fiber(nullptr, &callerStack, &callerSize);
  try {
    task.work();
  } catch (...) {
    task.thrown = std::current_exception();
  }
  __sanitizer_start_switch_fiber(nullptr, callerStack, callerSize);
}

bool runOnStack(size_t bytes, const std::function<void()> &work) {
  constexpr size_t guardBytes = 64 << 10;
  bytes += guardBytes;
  void *stack =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (stack == MAP_FAILED)
    return false;
  mprotect(stack, guardBytes, PROT_NONE);
  // Clearing a huge page would take longer than most work does.
  madvise(stack, bytes, MADV_NOHUGEPAGE);

  ucontext_t caller, callee;
  getcontext(&callee);
  callee.uc_stack = {stack, 0, bytes};
  callee.uc_link = &caller;
  makecontext(&callee, runTask, 0);
  Task task{work};
  startingTask = &task;
  void *fakeStack = nullptr;
  __sanitizer_start_switch_fiber(&fakeStack, stack, bytes);
  // Not `swapcontext`, about which AddressSanitizer warns on stderr.
  volatile bool hasStarted = false;
  getcontext(&caller);
  if (!hasStarted) {
    hasStarted = true;
    setcontext(&callee);
  }
  __sanitizer_finish_switch_fiber(fakeStack, nullptr, nullptr);
  startingTask = nullptr;

  munmap(stack, bytes);
  if (task.thrown)
    std::rethrow_exception(task.thrown);
  return true;
}

void runWithDeepStack(const std::function<void()> &work) {
  static thread_local bool isDeep = false;
  auto marked = [&] {
    isDeep = true;
    struct Reset {
      ~Reset() { isDeep = false; }
    } reset;
    work();
  };
  if (isDeep || !runOnStack(size_t{256} << 20, marked))
    work();
}

} // namespace toolc
