#pragma once

#include "tools/toolc/Console.h"

#include <chrono>

namespace toolc {

/// Counts rows on a terminal's last line, once the work has taken a while. The
/// line is cleared when this is destroyed.
class ProgressLine {
public:
  /// `total` is 0 if it is not known.
  ProgressLine(Console &console, int64_t total)
      : console(console), isWanted(console.isErrorTerminal()), total(total) {}
  ProgressLine(const ProgressLine &) = delete;
  ~ProgressLine();

  void show(int64_t rows);

private:
  Console &console;
  bool isWanted, isShown = false;
  int64_t total;
  std::chrono::steady_clock::time_point last = std::chrono::steady_clock::now();
};

} // namespace toolc
