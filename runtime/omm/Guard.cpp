#include "runtime/omm/Guard.h"

#include "runtime/omm/Fault.h"
#include "runtime/support/Text.h"

#include <csetjmp>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <pthread.h>

using namespace toolc;
using namespace toolc::omm;

namespace {

/// Where a failure returns to. It is filled in between setjmp and longjmp.
struct Guard {
  sigjmp_buf resume;
  StackExtent stack;
  const char *volatile trapLine = nullptr;
  const char *volatile faultReason = nullptr;
};

/// Makes a thread able to handle the overflow of its own stack.
class ThreadSetup {
public:
  ThreadSetup() {
    boundMainStack();
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
      void *low = nullptr;
      size_t size = 0;
      pthread_attr_getstack(&attributes, &low, &size);
      pthread_attr_destroy(&attributes);
      extent.low = reinterpret_cast<uintptr_t>(low);
      extent.high = extent.low + size;
    }

    stack_t current{};
    if (sigaltstack(nullptr, &current) == 0 && !(current.ss_flags & SS_DISABLE))
      return;
    memory = std::make_unique_for_overwrite<char[]>(signalStackSize);
    stack_t ours{memory.get(), 0, signalStackSize};
    sigaltstack(&ours, nullptr);
  }

  ~ThreadSetup() {
    stack_t none{nullptr, SS_DISABLE, 0};
    if (memory)
      sigaltstack(&none, nullptr);
  }

  StackExtent stack() const { return extent; }

private:
  StackExtent extent{};
  std::unique_ptr<char[]> memory;
};

} // namespace

static thread_local Guard *innermostGuard;
static struct sigaction previousSegvAction, previousBusAction;

static void handleFault(int number, siginfo_t *info, void *context) {
  if (Guard *guard = innermostGuard) {
    guard->faultReason = describeFault(info->si_addr, guard->stack);
    siglongjmp(guard->resume, 1);
  }

  const struct sigaction &previous =
      number == SIGSEGV ? previousSegvAction : previousBusAction;
  if (previous.sa_handler == SIG_DFL || previous.sa_handler == SIG_IGN) {
    sigaction(number, &previous, nullptr);
    raise(number);
  } else if (previous.sa_flags & SA_SIGINFO) {
    previous.sa_sigaction(number, info, context);
  } else {
    previous.sa_handler(number);
  }
}

static void installHandlers() {
  struct sigaction action{};
  action.sa_sigaction = handleFault;
  // With SA_NODEFER there is no signal mask to restore, so that a guarded call
  // needs no system call.
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  sigaction(SIGSEGV, &action, &previousSegvAction);
  sigaction(SIGBUS, &action, &previousBusAction);
}

std::optional<std::string> omm::callGuarded(EntryPoint entry,
                                            const uint64_t *arguments,
                                            uint64_t *results,
                                            std::string_view name) {
  static std::once_flag installed;
  std::call_once(installed, installHandlers);
  static thread_local const ThreadSetup setup;

  Guard guard;
  guard.stack = setup.stack();
  Guard *const outer = innermostGuard;
  innermostGuard = &guard;
  if (sigsetjmp(guard.resume, /*savemask=*/0) == 0)
    entry(arguments, results);
  innermostGuard = outer;

  if (const char *line = guard.trapLine)
    return line;
  if (const char *reason = guard.faultReason)
    return concat(name, ": trap: ", reason);
  return std::nullopt;
}

void omm::raiseTrap(const char *line) {
  if (Guard *guard = innermostGuard) {
    guard->trapLine = line;
    siglongjmp(guard->resume, 1);
  }
  std::fflush(nullptr);
  std::fprintf(stderr, "%s\n", line);
  std::abort();
}
