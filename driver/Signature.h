// How a program's functions look from outside its language.

#pragma once

#include "runtime/plan/Percent.h"

namespace toolc {

/// A type, as far as a caller needs to know it.
struct HostType {
  /// `Any` is for a language that learns its types as it runs.
  enum class Kind : uint8_t { Any, I64, F64, Bool, String, Pointer, Struct };

  /// How many 8-byte words a value takes.
  size_t wordCount() const {
    size_t count = kind != Kind::Struct;
    for (const HostType &field : fields)
      count += field.wordCount();
    return count;
  }

  Kind kind = Kind::Any;
  /// As its language spells it.
  std::string name;
  std::vector<std::string> fieldNames;
  std::vector<HostType> fields;
  /// The unit that a number is in, if the compiler has checked one.
  std::string unit;
};

struct Signature {
  struct Parameter {
    std::string name;
    HostType type;
    std::optional<plan::Scalar> defaultValue;
    plan::PercentReading percent = plan::PercentReading::Fraction;
  };

  /// How compiled code in another language calls `symbol`.
  enum class Convention : uint8_t {
    /// It cannot.
    None,
    /// As a C function with these parameters and its one result.
    C,
    /// As `int64_t (const inputs *, outputs *)`, which returns 0 or a status.
    Status,
  };

  std::string name;
  std::vector<Parameter> parameters;
  std::vector<HostType> results;
  Convention convention = Convention::None;
  std::string symbol;
  /// For `Convention::Status`, the function that gives a status's message.
  std::string messageSymbol;
};

} // namespace toolc
