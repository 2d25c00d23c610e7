// Checked plans.

#pragma once

#include "dialects/plan/IR/Builtins.h"
#include "frontend/SourceFile.h"
#include "runtime/plan/Description.h"

namespace toolc::qomn {

using plan::Scalar;
using plan::ValueType;

/// One step of an expression.
struct Term {
  enum class Kind : uint8_t {
    Literal,
    Name,
    /// A built-in or an operator, which takes its operands from before it.
    Operation,
    /// Stands between the two sides of `&&` or `||`.
    ShortCircuit,
  };

  Kind kind;
  /// Set for all but a name, and a literal that is written as one. `pi()` is a
  /// literal too.
  const plan::Builtin *builtin = nullptr;
  /// The name or the symbol of `builtin`, whichever the source has.
  std::string_view spelling;
  ValueType type = ValueType::F64;
  SourceRange range;
  Scalar literal;
  /// For a name, its place in `Plan::variables`.
  size_t variable = 0;
};

/// The terms are in postfix order, so that nothing needs to recurse over a sum
/// of 100,000 of them.
struct Expression {
  ValueType type() const { return terms.back().type; }

  /// The part of `text` that a range of the source became.
  std::string_view textOf(SourceRange part) const;

  std::vector<Term> terms;
  SourceRange range;
  /// As the formatter spaces it, so that layout changes no error.
  std::string text;
  /// Each token's place in the source, and in `text`.
  std::vector<std::pair<SourceRange, SourceRange>> tokens;
};

struct Variable {
  /// In the order that they are evaluated. `Returned` is an entry of `return`.
  enum class Kind : uint8_t { Parameter, Const, Let, Returned };

  Kind kind;
  std::string name;
  SourceRange range;
  ValueType type = ValueType::F64;
  std::optional<Scalar> defaultValue;
  Expression value;
  /// What a comment at the end of a parameter's line says.
  std::string comment;
};

struct Assertion {
  Expression condition;
  std::string message;
  /// The first parameter that the condition names, else its first name.
  std::optional<size_t> subject;
};

struct Output {
  size_t variable;
  std::string label;
  std::optional<std::string> unit;
  SourceRange range;
};

struct Plan {
  std::string name;
  SourceRange range;
  plan::TextPairs meta, formulas;
  /// In source order, so the parameters come first.
  std::vector<Variable> variables;
  std::vector<Assertion> assertions;
  std::vector<Output> outputs;
};

/// An outline of `plan`, with expressions in postfix order.
std::string print(const Plan &plan);

} // namespace toolc::qomn
