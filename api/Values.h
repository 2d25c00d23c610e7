#pragma once

#include "api/include/toolc/toolc.h"
#include "runtime/expr/Value.h"
#include "runtime/plan/Description.h"

#include <cmath>
#include <memory>

/// A host's value. The runtime's own count their references without atomics, so
/// this holds a copy that any thread may read.
struct toolc_value {
  /// These may throw a `calc::Error`.
  static toolc_value from(const toolc::calc::Value &value);
  toolc::calc::Value toRuntime() const;

  static toolc_value from(const toolc::plan::Scalar &scalar);

  toolc_kind kind = TOOLC_NOTHING;
  double number = NAN;
  int64_t integer = 0;
  /// A string's text, a function's signature, a failure's message, or else what
  /// `calc::encode` gives for a value that the fields above do not hold.
  std::string data;
  std::vector<toolc_value> elements;
  /// Of an output or a field.
  std::string name;
  bool isFailure = false;

  /// Made on demand, under `textMutex`. A copy starts without it.
  struct Printed {
    Printed() = default;
    Printed(const Printed &) {}
    Printed &operator=(const Printed &) = delete;
    std::optional<std::string> text;
  };
  mutable Printed printed;
};
