// What happens when memory runs out.
//
// Our own code survives `std::bad_alloc`. LLVM, MLIR and tree-sitter do not:
// they abort, or use the null pointer. So toolc and libtoolc are linked with
// every allocation checked (`CheckedAllocation.cpp`), and a failure goes to the
// thread's handler before its caller sees it. The command's handler ends the
// process with one line. In a host, `runWithDeepStack` sets one that abandons
// the work. mathexpr's runtime sets none, and catches the exception.

#pragma once

#include <cerrno>
#include <cstdlib>
#include <exception>
#include <new>
#include <string_view>

namespace toolc {

/// Every report of it says this, under the name `limit_exceeded`.
constexpr std::string_view notEnoughMemory = "there is not enough memory";

/// It must not return, allocate or throw.
using ShortageHandler = void (*)();

/// The handler of each thread that is outside any `OnShortage`.
extern ShortageHandler defaultShortageHandler;

/// Sets this thread's handler while it lives. With null, an allocation fails in
/// its usual way.
class OnShortage {
public:
  explicit OnShortage(ShortageHandler handler);
  OnShortage(const OnShortage &) = delete;
  ~OnShortage();

  /// Calls this thread's handler, if it has one.
  static void notify();
  /// Whether this thread is doing toolc's work, and not a host's.
  static bool isInForce();

private:
  ShortageHandler handler;
  const OnShortage *outer;
};

/// Calls this thread's handler, or else throws `std::bad_alloc`.
[[noreturn]] void failForLackOfMemory();

/// Flushes the output, prints the one line, and exits with status 3.
[[noreturn]] void exitForLackOfMemory(const char *program);

/// Runs the whole of a built program, which ends that way if `body` runs out.
template <typename Body>
int runAsMain(const char *program, const Body &body) {
  OnShortage throws(nullptr);
  // With no memory even for the exception, the C++ runtime gives up here.
  static const char *name = program;
  std::set_terminate([] {
    if (errno == ENOMEM)
      exitForLackOfMemory(name);
    std::abort();
  });
  try {
    return body();
  } catch (const std::bad_alloc &) {
    exitForLackOfMemory(program);
  }
}

/// The least of the limits on this process's address space and data, in bytes.
size_t memoryCap();
constexpr size_t noMemoryCap = ~size_t{0};

} // namespace toolc
