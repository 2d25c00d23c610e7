// How a built program or library fails.

#include "runtime/omm/Libc.h"
#include "runtime/omm/Runtime.h"
#include "runtime/support/Faults.h"

using namespace toolc;
using namespace toolc::omm;

/// Set once the process is known to be an omm program. Every object that toolc
/// builds shares the one definition.
extern "C" {
[[gnu::weak]] const char *toolc_omm_program_name;
}

static constexpr int failureStatus = 3;
static StackExtent mainStack;

void toolc_omm_trap(const char *line) {
  libc::fflush(nullptr);
  libc::dprintf(libc::standardError, "%s\n", line);
  if (toolc_omm_program_name)
    libc::exitAtOnce(failureStatus);
  libc::abort();
}

void toolc_omm_answer(int descriptor, const uint64_t *words, int64_t count) {
  for (int64_t i = 0; i < count; ++i)
    libc::dprintf(descriptor, "%lx ", words[i]);
  libc::dprintf(descriptor, ".");
}

static void handleFault(int, libc::SignalInfo *info, void *) {
  libc::fflush(nullptr);
  libc::dprintf(libc::standardError, "%s: trap: %s\n", toolc_omm_program_name,
                describeFault(isOnStack(info->address, mainStack)));
  libc::exitAtOnce(failureStatus);
}

void toolc_omm_start(const char *name) {
  toolc_omm_program_name = name;
  auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  uint64_t size = libc::boundMainStack();
  mainStack = {size < here ? here - size : 0, here};

  alignas(16) static char memory[signalStackSize];
  libc::SignalStack stack{memory, 0, sizeof(memory)};
  libc::sigaltstack(&stack, nullptr);

  libc::SignalAction action{};
  action.handler = handleFault;
  action.flags = libc::withSignalInfo | libc::onSignalStack;
  libc::sigaction(libc::segmentationFault, &action, nullptr);
  libc::sigaction(libc::busError, &action, nullptr);
}
