// The part of the C library that built programs need.
//
// The runtime is compiled for every target that toolc supports, and building
// toolc must not depend on each target's headers. These declarations hold on
// 64-bit Linux, for x86-64 and AArch64 alike. `backend/ReservedNames.cpp` keeps
// each name from a program's own functions.

#pragma once

#include <stddef.h>
#include <stdint.h>

namespace toolc::omm::libc {

struct File;
extern File *standardOutput asm("stdout");

int snprintf(char *text, size_t size, const char *format, ...) asm("snprintf");
int dprintf(int descriptor, const char *format, ...) asm("dprintf");
size_t fwrite(const void *data, size_t size, size_t count,
              File *file) asm("fwrite");
int fflush(File *file) asm("fflush");
double strtod(const char *text, char **end) asm("strtod");
long strtol(const char *text, char **end, int base) asm("strtol");
[[noreturn]] void abort() asm("abort");
[[noreturn]] void exitAtOnce(int status) asm("_exit");

struct SignalInfo {
  int number, error, code;
  void *address;
};

struct SignalAction {
  void (*handler)(int, SignalInfo *, void *);
  uint64_t mask[16];
  int flags;
  void (*restorer)();
};

struct SignalStack {
  void *base;
  int flags;
  size_t size;
};

struct ResourceLimit {
  uint64_t soft, hard;
};

constexpr int standardError = 2;
constexpr int busError = 7, segmentationFault = 11;
constexpr int withSignalInfo = 4, onSignalStack = 0x08000000;
constexpr int stackResource = 3;

int sigaction(int number, const SignalAction *action,
              SignalAction *previous) asm("sigaction");
int sigaltstack(const SignalStack *stack,
                SignalStack *previous) asm("sigaltstack");
int getrlimit(int resource, ResourceLimit *limit) asm("getrlimit");
int setrlimit(int resource, const ResourceLimit *limit) asm("setrlimit");

/// Returns how far the main thread's stack may grow. An unlimited stack is
/// given a limit, since a runaway recursion would take all memory.
inline uint64_t boundMainStack() {
  constexpr uint64_t unlimited = ~uint64_t{0};
  ResourceLimit limit{};
  getrlimit(stackResource, &limit);
  if (limit.soft == unlimited) {
    limit.soft = uint64_t{1} << 30;
    setrlimit(stackResource, &limit);
  }
  return limit.soft;
}

} // namespace toolc::omm::libc
