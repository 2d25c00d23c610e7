// The mathexpr front end.

#pragma once

#include "languages/common/Language.h"
#include "runtime/expr/Value.h"

namespace toolc::mathexpr {

/// A plan or an omm function that a program may call.
struct ForeignFunction {
  struct Parameter {
    /// Types are named as in a plan.
    std::string name, type;
    /// None if it is required.
    calc::Value defaultValue;
  };

  std::string name, symbol;
  std::vector<Parameter> parameters;
  std::vector<std::string> outputs;
  /// For a plan, the symbol of its `_message` function.
  std::string messages;
};

struct Options {
  calc::Settings settings;
  bool implicitProducts = true;
  std::vector<ForeignFunction> foreign;
};

const Language &language();

} // namespace toolc::mathexpr
