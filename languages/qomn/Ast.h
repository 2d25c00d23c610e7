// Checked plans.

#pragma once

#include "dialects/plan/IR/Builtins.h"
#include "languages/qomn/Measure.h"
#include "runtime/plan/Description.h"

#include <deque>
#include <unordered_map>

namespace toolc::qomn {

using plan::Scalar;
using plan::ValueType;

struct Plan;

struct Type {
  bool operator==(const Type &) const = default;

  ValueType base = ValueType::F64;
  /// Only an `f64` has one.
  const NamedUnit *unit = nullptr;
};

/// As a source spells it, such as `f64(kN)`.
std::string print(Type type);

struct Table {
  struct Column {
    std::string name;
    SourceRange range;
    Type type;
    std::vector<Scalar> cells;
  };

  size_t rowCount() const { return columns.front().cells.size(); }

  std::string name;
  const SourceFile *source;
  SourceRange range;
  std::vector<Column> columns;
  /// Where each row stands in `source`, if the rows are written there.
  std::vector<SourceRange> rowRanges;
  /// Otherwise, the file that holds them, and the line of each.
  std::string path;
  std::vector<uint32_t> rowLines;
  /// False if a mistake has left its columns or rows incomplete.
  bool isSound = true;
};

enum class TableRead : uint8_t { Lookup, Band, Interp };

/// One step of an expression.
struct Term {
  enum class Kind : uint8_t {
    Literal,
    Name,
    /// An output of a called plan, as in `b.M_Ed`.
    Member,
    /// Stands between the two sides of `&&` or `||`.
    ShortCircuit,
    /// Stands before each argument of a `cond`.
    Arm,
    /// Stands before the equation of a `solve` or the term of a `sum`, and
    /// gives its variable a value.
    Binder,
    // Each of the rest takes its operands from before it.
    /// A built-in or an operator.
    Operation,
    Cond,
    /// A call of a `fn`.
    Apply,
    Read,
    Solve,
    Sum,
  };

  Kind kind;
  TableRead read = TableRead::Lookup;
  unsigned operands = 0;
  /// Set for an operation, and for `pi()` and `e()`, which are literals.
  const plan::Builtin *builtin = nullptr;
  /// The name or the symbol of what it calls, whichever the source has.
  std::string_view spelling;
  Type type;
  /// The types that its value is converted to, in turn, before it is used.
  std::vector<Type> conversions;
  SourceRange range;
  Scalar literal;
  /// A place in `Plan::functions` for `Apply`, and else in `Plan::variables`.
  size_t variable = 0;
  const Table *table = nullptr;
  /// Which column of `table`, or which output of a called plan.
  size_t member = 0;
};

/// The terms are in postfix order, so that nothing needs to recurse over a sum
/// of 100,000 of them. They give one value, unless stated otherwise.
struct Expression {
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
  /// The first four are in the order that they are evaluated.
  enum class Kind : uint8_t {
    Parameter,
    Const,
    Let,
    /// An entry of `return`.
    Returned,
    /// A parameter of a `fn`, or the variable of a `solve` or a `sum`.
    Bound,
  };

  Kind kind;
  std::string name;
  SourceRange range;
  Type type;
  Measure measure;
  /// As written; empty if it declares none.
  std::string_view declaredUnit;
  /// What a comment at the end of its line says.
  std::string comment;

  // For a parameter.
  std::optional<Scalar> defaultValue, low, high;
  /// Whether a range, an assert, a table or a called plan tests it.
  bool isChecked = false;

  /// For a call of a plan, this gives the arguments that are written.
  Expression value;
  const Plan *callee = nullptr;
  /// The parameter of `callee` that each of those arguments is for.
  std::vector<size_t> argumentPlaces;
};

/// What a fn or a plan costs once every call in it is inlined.
struct Expansion {
  /// About how many ops. It stops growing a little past their limit.
  size_t size = 0;
  /// How deeply its solves nest.
  unsigned solveDepth = 0;
  /// Whether its calls have been reported as too large.
  bool isRefused = false;
};

struct Function {
  std::string name;
  SourceRange range;
  /// Places in `Plan::variables`.
  std::vector<size_t> parameters;
  Expression body;
  /// What a comment at the end of its line says.
  std::string comment;
  ValueType type = ValueType::F64;
  Measure measure;
  /// How many of the plan's variables are declared before it.
  size_t variablesBefore = 0;
  /// Whether it uses no parameter of the plan and no let.
  bool isConstant = true;
  Expansion expansion;
};

struct Assertion {
  Expression condition;
  std::string message;
  /// The first parameter that the condition names, else its first name.
  std::optional<size_t> subject;
};

struct Verification {
  enum class Ratio : uint8_t { None, LeftOverRight, RightOverLeft };

  std::string name;
  SourceRange range;
  Expression condition;
  /// If it has one, the sides are the operands of the condition's last term.
  Ratio ratio = Ratio::None;
  std::string label;
  std::optional<std::string> source;
};

struct Output {
  size_t variable;
  std::string label;
  std::optional<std::string> unit;
  SourceRange range;
  /// What it is once it is converted. If `type` has no unit, `unit` is a label.
  Type type;
  Temperature temperature = Temperature::None;
};

struct Plot {
  size_t function;
  /// It gives two values.
  Expression ends;
  std::string label;
  std::optional<std::string> unit;
  SourceRange range;
};

/// A run of `///` comments.
struct Prose {
  std::string markdown;
  SourceRange range;
};

struct Plan {
  std::string name;
  const SourceFile *source = nullptr;
  SourceRange range;
  plan::TextPairs meta, formulas;
  /// The parameters come first, and then the consts and lets in source order.
  std::deque<Variable> variables;
  size_t parameterCount = 0;
  std::deque<Function> functions;
  std::deque<Table> tables;
  std::vector<Assertion> assertions;
  std::vector<Verification> verifications;
  std::vector<Output> outputs;
  std::vector<Plot> plots;
  /// The prose before the plan, and within it.
  std::string summary;
  std::vector<Prose> prose;
  /// Where each statement and each piece of prose starts, unless they all run
  /// in the order that they are written.
  std::vector<uint32_t> statementStarts;

  /// Whether it, or anything that it calls or reads, declares a unit.
  bool hasUnits = false;
  /// False if it has a mistake, which a caller then need not repeat.
  bool isSound = true;
  Expansion expansion;
  /// Every parameter, const and let, even those that come later.
  std::unordered_map<std::string_view, size_t> variableByName;
  std::unordered_map<std::string_view, size_t> verificationByName, outputByName;
};

/// An outline, with expressions in postfix order.
std::string print(const Plan &plan);
std::string print(const Table &table);

} // namespace toolc::qomn
