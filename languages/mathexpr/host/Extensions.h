// What a host adds to mathexpr. A function here that returns false has reported
// why.

#pragma once

#include "driver/HostValue.h"
#include "languages/mathexpr/Mathexpr.h"

namespace toolc::mathexpr {

/// Kept among the `LanguageOptions` of a program that a host loads.
struct Extensions {
  /// Null stands for no value.
  using Callback = std::function<std::unique_ptr<HostValue>(
      std::span<const HostValue> arguments)>;

  struct Function {
    /// Its name, or an operator's spelling.
    std::string name;
    /// -1 if it takes any number of arguments.
    int arity;
    Callback callback;
    /// Set for an operator.
    std::optional<calc::Precedence> precedence;
  };

  bool addFunction(const std::string &name, int arity, Callback callback,
                   Diagnostics &diagnostics);
  /// `like` is the built-in operator whose precedence it takes.
  bool addOperator(const std::string &spelling, const std::string &like,
                   Callback callback, Diagnostics &diagnostics);
  bool addConstant(const std::string &name, const HostValue &value,
                   Diagnostics &diagnostics);

  /// For a program whose top level takes `variables`, and then `functions`, as
  /// its arguments.
  Environment environment(std::span<const std::string> variables) const;

  std::vector<Function> functions;
  std::map<std::string, HostValue> constants;
};

/// Whether `name` is one that mathexpr can give a variable or a function.
bool checkName(const std::string &name, Diagnostics &diagnostics);

/// Adds a unit to the whole process. `symbol` may be empty.
bool addUnit(const std::string &singular, const std::string &plural,
             const std::string &symbol, const std::string &definition,
             Diagnostics &diagnostics);

} // namespace toolc::mathexpr
