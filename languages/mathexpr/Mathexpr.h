// The mathexpr front end.

#pragma once

#include "driver/Language.h"
#include "runtime/expr/Operators.h"
#include "runtime/expr/Value.h"
#include "runtime/plan/Percent.h"

#include <map>

namespace toolc::mathexpr {

/// A plan or an omm function that a program may call.
struct ForeignFunction {
  struct Parameter {
    /// Types are named as in a plan.
    std::string name, type;
    /// None if it is required.
    calc::Value defaultValue;
    plan::PercentReading percent = plan::PercentReading::Fraction;
    /// Empty if it declares none.
    std::string unit;
  };

  std::string name, symbol;
  std::vector<Parameter> parameters;
  /// The type and the unit of each.
  std::vector<std::string> outputs, outputUnits;
  /// For a plan, the symbol of its `_message` function.
  std::string messages;
};

/// What is defined before a program starts: by a host, or by earlier entries.
struct Environment {
  struct Global {
    /// A variable's is its name, and a function's ends in `()`.
    std::string name;
    bool isSet = false;
  };
  struct Operator {
    std::string spelling;
    calc::Precedence precedence;
    /// The global that holds its function.
    size_t global;
  };

  /// In the order of their cells.
  std::vector<Global> globals;
  std::vector<Operator> operators;
  std::map<std::string, calc::Value, std::less<>> constants;
  /// If open, the cells are shared with other modules, which may yet assign any
  /// name. If not, the top level takes each global as an argument.
  bool isOpen = false;
};

struct Options {
  calc::Settings settings;
  bool implicitProducts = true;
  /// Made from `LanguageOptions::callees`.
  std::vector<ForeignFunction> foreign;
  Environment environment;
};

const Language &language();

/// The globals and operators of a checked unit, after those that it was given.
Environment environmentAfter(const CheckedUnit &unit);

} // namespace toolc::mathexpr
