// An entry runs in a copy of the process, which takes over only if it succeeds.
// So it can be stopped anywhere, even within GMP or C code that omm calls, and
// nothing that it did to memory remains.

#pragma once

#include "runtime/support/Process.h"

#include <functional>
#include <optional>
#include <sys/types.h>

namespace toolc::repl {

class Checkpoints {
public:
  /// Calls `session` in another process. This one waits for the last successor
  /// of that, since it is the one that the shell waits for. Gives nothing if no
  /// process could be made.
  static std::optional<ExitStatus>
  supervise(const std::function<ExitStatus(const Checkpoints &)> &session);

  enum class Outcome : uint8_t {
    Kept,
    Undone,
    Interrupted,
    Crashed,
    NotStarted
  };

  /// Calls `work`, and keeps what it did to memory only if it returns true.
  Outcome attempt(const std::function<bool()> &work) const;

private:
  explicit Checkpoints(pid_t supervisor) : supervisor(supervisor) {}

  pid_t supervisor;
};

} // namespace toolc::repl
