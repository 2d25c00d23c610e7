// How a program's result or failure is shown.

#pragma once

#include "runtime/expr/Machine.h"

#include <optional>

namespace toolc::calc {

struct Display {
  bool json = false;
  std::optional<int64_t> decimals, digits;
  /// Set if the text goes to a terminal, which is shown more than a pipe is.
  std::optional<size_t> terminalWidth;
};

/// The lines for a result, or the error that keeps it from being printed. A
/// program with no statements has no result, and no line.
std::variant<std::string, Error> formatResult(const Value &value,
                                              const Display &display);

/// The line that `--json` prints for a failure.
std::string formatJsonError(std::string_view name, std::string_view message,
                            int line, int column);

struct Frame {
  int32_t site;
  /// Such as "in `f`, called here".
  std::string note;
};

/// The calls that led to an error, innermost first. Repeats are counted, and a
/// long stack is cut short.
std::vector<Frame> callStack(const Error &error, const Machine &machine);

} // namespace toolc::calc
