// A plan's steps as formulas, read back from its IR.
//
// A sheet shows these, and so shows what the IR computes even after a pass or a
// person has changed it.

#pragma once

#include "dialects/plan/IR/Builtins.h"
#include "runtime/plan/Description.h"

namespace toolc::plan {

class DefOp;

/// One step of a formula.
struct Term {
  enum class Kind : uint8_t {
    Literal,
    Name,
    /// Takes its operands from the terms before it.
    Operation,
  };

  Kind kind;
  Scalar literal;
  /// For a name, its place in `Outline::variables`.
  size_t variable = 0;
  /// For an operation. If it is an op that no source could give, `builtin` is
  /// null and `opName` names it.
  const Builtin *builtin = nullptr;
  std::string opName;
  size_t operands = 0;
};

struct Formula {
  /// Nobody could read more, and a browser could not lay it out.
  static constexpr size_t mostTerms = 1000;

  /// In postfix order. Empty if `size` is above `mostTerms`.
  std::vector<Term> terms;
  /// How many terms it has, with `&&` and `||` counting as two.
  size_t size = 0;
};

/// The file that a plan came from.
struct Origin {
  /// With no folder. Empty for a plan of the standard library.
  std::string file;
  /// Of the file's bytes, in hexadecimal.
  std::string sha256;
};

struct Outline {
  struct Variable {
    std::string name;
    ValueType type;
    /// Empty for a parameter.
    Formula formula;
  };
  struct Assertion {
    Formula condition;
    std::string message;
  };
  /// A const, a let or an assert, by its place among its kind above.
  struct Step {
    bool isAssertion;
    size_t index;
  };

  /// The parameters, and then the consts and lets in the order that they run.
  std::vector<Variable> variables;
  std::vector<Assertion> assertions;
  /// In the order that they run, which is that of a trace.
  std::vector<Step> steps;
  /// For each output, the variable that it gives, if it gives one.
  std::vector<std::optional<size_t>> outputs;
  /// Nothing if the IR names no source, or has changed since it was imported.
  std::optional<Origin> origin;
};

/// Takes time in proportion to the plan's size.
Outline outlineOf(const DefOp &plan);

} // namespace toolc::plan
