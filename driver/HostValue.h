#pragma once

#include "runtime/plan/Description.h"

#include <cmath>

namespace toolc::calc {
class Value;
} // namespace toolc::calc

namespace toolc {

/// A value as it passes between a host and a program in any language. The
/// runtime's own values count their references without atomics, so this holds a
/// copy that any thread may read.
struct HostValue {
  enum class Kind : uint8_t {
    Nothing,
    /// One that fits in 64 bits. Larger ones are rationals.
    Integer,
    Double,
    Boolean,
    Rational,
    Percent,
    Quantity,
    String,
    /// Also a struct, or a plan's outputs. Those elements have names.
    Vector,
    /// Its elements are its rows.
    Matrix,
    /// It can be shown, but not called.
    Function,
  };

  static HostValue from(const plan::Scalar &scalar);

  /// These may throw a `calc::Error`.
  static HostValue fromRuntime(const calc::Value &value);
  calc::Value toRuntime() const;

  /// A string's own text; for anything else, how it is printed, or why it
  /// cannot be. It lives as long as this value does.
  const std::string &text() const;

  Kind kind = Kind::Nothing;
  double number = NAN;
  int64_t integer = 0;
  /// A string's text, a function's signature, a failure's message, or else what
  /// `calc::encode` gives for a value that the fields above do not hold.
  std::string data;
  std::vector<HostValue> elements;
  /// Of an output or a field.
  std::string name;
  /// Whether a host's function returned it in order to fail.
  bool isFailure = false;
  /// False for the outputs of a plan that failed a verification.
  bool isVerified = true;

  /// What `text` has made, under its lock. A copy starts without it.
  struct Printed {
    Printed() = default;
    Printed(const Printed &) {}
    Printed &operator=(const Printed &) = delete;
    std::optional<std::string> text;
  };
  mutable Printed printed;
};

} // namespace toolc
