#include "tools/toolc/Interruption.h"

#include <atomic>
#include <csignal>

namespace toolc {

static std::atomic<int> pending = 0;

Interruption::Interruption() {
  for (int signal :
       {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU})
    // One that is ignored, as SIGHUP is under `nohup`, stays so.
    if (struct sigaction old{};
        sigaction(signal, nullptr, &old) == 0 && old.sa_handler != SIG_IGN)
      replaced.push_back(
          {signal, std::signal(signal, [](int caught) { pending = caught; })});
}

Interruption::~Interruption() {
  for (auto [signal, handler] : replaced)
    std::signal(signal, handler);
  if (int signal = pending.exchange(0))
    std::raise(signal);
}

bool Interruption::isPending() { return pending != 0; }

} // namespace toolc
