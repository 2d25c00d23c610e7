#include "runtime/support/Stack.h"

#include "runtime/support/Guard.h"
#include "runtime/support/Memory.h"

#include <algorithm>
#include <csignal>
#include <exception>
#include <sys/mman.h>
#include <ucontext.h>
#include <utility>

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
  ucontext_t caller;
  const void *callerStack = nullptr;
  size_t callerSize = 0;
};
} // namespace

/// The task whose stack this thread is on.
static thread_local Task *currentTask;

static void runTask() {
  Task &task = *currentTask;
  __sanitizer_finish_switch_fiber(nullptr, &task.callerStack, &task.callerSize);
  try {
    task.work();
  } catch (...) {
    task.thrown = std::current_exception();
  }
  __sanitizer_start_switch_fiber(nullptr, task.callerStack, task.callerSize);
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

  Task task{work};
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack = {stack, 0, bytes};
  callee.uc_link = &task.caller;
  makecontext(&callee, runTask, 0);
  Task *const outer = std::exchange(currentTask, &task);
  void *fakeStack = nullptr;
  __sanitizer_start_switch_fiber(&fakeStack, stack, bytes);
  // Not `swapcontext`, about which AddressSanitizer warns on stderr.
  volatile bool hasStarted = false;
  getcontext(&task.caller);
  if (!hasStarted) {
    hasStarted = true;
    setcontext(&callee);
  }
  __sanitizer_finish_switch_fiber(fakeStack, nullptr, nullptr);
  currentTask = outer;

  munmap(stack, bytes);
  if (task.thrown)
    std::rethrow_exception(task.thrown);
  return true;
}

/// Ends the current task at once. No destructor runs, since the code that ran
/// out may have left anything half changed.
static void abandonTask() {
  __sanitizer_start_switch_fiber(nullptr, currentTask->callerStack,
                                 currentTask->callerSize);
  setcontext(&currentTask->caller);
}

void runWithDeepStack(const std::function<void()> &work) {
  constexpr size_t fullBytes = size_t{256} << 20, leastBytes = size_t{8} << 20;
  static thread_local bool isDeep = false;
  if (isDeep)
    return work();

  // Under a cap, what the stack reserves is taken from the heap.
  size_t bytes = std::clamp(memoryCap() / 6, leastBytes, fullBytes);
  bool isFinished = false;
  const std::function<void()> task = [&] {
    OnShortage shortage(defaultShortageHandler ? defaultShortageHandler
                                               : abandonTask);
    std::optional<Fault> fault;
    if (bytes == fullBytes)
      work();
    else
      fault = runGuarded(work);
    if (fault && !fault->isOverflow)
      std::raise(SIGSEGV);
    isFinished = !fault;
  };
  {
    // These put back what an abandoned task could not.
    OnShortage outside(defaultShortageHandler);
    GuardCheckpoint guards;
    struct Reset {
      ~Reset() { isDeep = false; }
    } reset;
    isDeep = true;
    while (!runOnStack(bytes, task) && bytes / 2 >= leastBytes)
      bytes /= 2;
  }
  if (!isFinished)
    failForLackOfMemory();
}

} // namespace toolc
