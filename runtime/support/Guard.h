// Runs compiled code inside a host, which gets its crashes back as values.

#pragma once

#include <functional>
#include <optional>
#include <string>

namespace toolc {

struct Fault {
  /// A trap's whole line, or else what the hardware found.
  std::string message;
  bool isTrap = false, isOverflow = false;
};

/// Calls `work`, and returns why if it traps, exhausts the stack or touches
/// invalid memory.
///
/// Calls may nest, and may run on many threads. A failure abandons the frames
/// below this one without unwinding them. Faults outside any guarded call go to
/// the handler that the process had before.
std::optional<Fault> runGuarded(const std::function<void()> &work);

/// On being destroyed, forgets any guarded call that began in its lifetime and
/// was abandoned.
class GuardCheckpoint {
public:
  GuardCheckpoint();
  GuardCheckpoint(const GuardCheckpoint &) = delete;
  ~GuardCheckpoint();

private:
  void *innermost;
};

/// Ends this thread's innermost `runGuarded` with `line`. On a thread that has
/// none, prints the line and aborts.
[[noreturn]] void raiseTrap(const char *line);

} // namespace toolc
