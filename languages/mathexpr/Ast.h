// A mathexpr program with its names and operators resolved.

#pragma once

#include "languages/mathexpr/Mathexpr.h"

#include <deque>

namespace toolc::mathexpr {

/// Every kind evaluates its first operand, if it has one, before all else. Only
/// through that can a source chain nodes without nesting, so nothing may
/// recurse there.
struct Node {
  enum class Kind : uint8_t {
    Constant,
    /// `name` is a row of the table of built-ins.
    Apply,
    /// `name` is the error.
    Fail,
    If,
    /// Gives its last operand.
    Sequence,
    /// For these `index` is a global.
    Load,
    IsSet,
    Stamp,
    Store,
    /// For these it is a local. `Bind` gives one its first value.
    Local,
    Assign,
    Bind,
    For,
    /// It is a function, or a foreign one.
    Closure,
    Foreign,
    Invoke,
    IsFunction,
    Gather,
    When,
    Emit,
  };

  /// This node, its first operand, that one's first, and so on.
  std::vector<const Node *> chain() const;

  Kind kind;
  SourceRange range;
  std::vector<const Node *> operands;
  size_t index = 0;
  std::string_view name;
  calc::Value constant;
  std::string message;
};

struct Local {
  std::string name;
  /// The function that it belongs to.
  size_t owner;
  bool isParameter = false;
  bool isAssigned = false;
  /// Where it is declared. Empty for a hidden one.
  SourceRange range;
  bool isLet = false;
  /// Within a `let` function, its name has no value but stands for a new
  /// closure of this function. One that kept itself could never be freed.
  std::optional<size_t> self;
};

struct Function {
  std::string name, signature;
  SourceRange range;
  size_t parent = 0;
  std::vector<size_t> captures, parameters;
  /// A hidden local that holds when the call began, if a lambda needs to know.
  std::optional<size_t> startTime;
  const Node *body = nullptr;
};

struct Program {
  Options options;
  /// A variable's is its name, and a function's ends in `()`.
  std::vector<std::string> globals;
  /// Those that it declares.
  std::vector<Environment::Operator> operators;
  std::vector<Local> locals;
  /// The first is the top level.
  std::deque<Function> functions;
  std::deque<Node> nodes;
};

/// Each node on a line, after its operands.
std::string print(const Program &program);

/// A global's first assignment counts as its definition.
SymbolIndex indexSymbols(const Program &program, const SyntaxTree &tree);

} // namespace toolc::mathexpr
