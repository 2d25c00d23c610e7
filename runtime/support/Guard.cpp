#include "runtime/support/Guard.h"

#include "runtime/support/Faults.h"

#include <csetjmp>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <utility>

using namespace toolc;

namespace {

/// Where a failure returns to. It is filled in between setjmp and longjmp.
struct Guard {
  sigjmp_buf resume;
  const char *volatile trapLine = nullptr;
  volatile bool isOverflow = false;
};

/// Gives a thread a stack on which to handle the overflow of its own.
class SignalStack {
public:
  SignalStack() {
    stack_t current{};
    if (sigaltstack(nullptr, &current) == 0 && !(current.ss_flags & SS_DISABLE))
      return;
    memory = std::make_unique_for_overwrite<char[]>(signalStackSize);
    stack_t ours{memory.get(), 0, signalStackSize};
    sigaltstack(&ours, nullptr);
  }

  ~SignalStack() {
    stack_t none{nullptr, SS_DISABLE, 0};
    if (memory)
      sigaltstack(&none, nullptr);
  }

private:
  std::unique_ptr<char[]> memory;
};

} // namespace

static thread_local Guard *innermostGuard;
static struct sigaction previousSegvAction, previousBusAction;

static void handleFault(int number, siginfo_t *info, void *context) {
  if (Guard *guard = innermostGuard) {
    const mcontext_t &registers =
        static_cast<ucontext_t *>(context)->uc_mcontext;
#if defined(__aarch64__)
    uintptr_t top = registers.sp;
#else
    uintptr_t top = registers.gregs[REG_RSP];
#endif
    guard->isOverflow =
        isOnStack(info->si_addr, {top, reinterpret_cast<uintptr_t>(guard)});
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

GuardCheckpoint::GuardCheckpoint() : innermost(innermostGuard) {}

GuardCheckpoint::~GuardCheckpoint() {
  innermostGuard = static_cast<Guard *>(innermost);
}

std::optional<Fault> toolc::runGuarded(const std::function<void()> &work) {
  static std::once_flag installed;
  std::call_once(installed, installHandlers);
  static thread_local const SignalStack stack;

  Guard guard;
  const GuardCheckpoint checkpoint;
  Guard *const outer = std::exchange(innermostGuard, &guard);
  if (sigsetjmp(guard.resume, /*savemask=*/0) == 0) {
    work();
    return std::nullopt;
  }
  innermostGuard = outer;
  if (const char *line = guard.trapLine)
    return Fault{line, /*isTrap=*/true};
  return Fault{describeFault(guard.isOverflow), /*isTrap=*/false,
               guard.isOverflow};
}

void toolc::raiseTrap(const char *line) {
  if (Guard *guard = innermostGuard) {
    guard->trapLine = line;
    siglongjmp(guard->resume, 1);
  }
  std::fflush(nullptr);
  std::fprintf(stderr, "%s\n", line);
  std::abort();
}
