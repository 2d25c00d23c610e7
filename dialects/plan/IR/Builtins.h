// QOMN's built-in functions and operators, one row for each.
//
// The checker, the importer, the verifier, the lowering, the typesetter and the
// reference page all read these rows, and none of them names a built-in.

#pragma once

#include "llvm/ADT/SmallVector.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace mlir {
class ImplicitLocOpBuilder;
class Operation;
class Value;
class ValueRange;
} // namespace mlir

namespace toolc::plan {

/// The most ops that calls may add to one plan when they are all inlined.
extern const size_t mostInlinedOps;
constexpr size_t mostNestedSolves = 4;

/// The types that a built-in takes and gives.
enum class Typing : uint8_t {
  /// Numbers, to a number.
  Arithmetic,
  /// Two numbers, to a condition.
  Ordering,
  /// Two numbers or two strings, to a condition.
  Equality,
  /// Conditions, to a condition.
  Logic,
};

/// What a built-in does with units. Only a rule that says so takes a
/// temperature point.
enum class Dimensions : uint8_t {
  /// It takes only pure numbers.
  Pure,
  /// Operands and result in one unit. A point plus or minus a step is a point,
  /// and a point minus a point is a step.
  Additive,
  Product,
  /// A point over a point in the same unit is the bare reading.
  Quotient,
  /// The exponent of a quantity is a constant.
  Power,
  Root,
  /// Operands and result in one unit.
  Signed,
  /// The same, for points too.
  Selection,
  /// Operands in one unit, points too.
  Comparison,
  /// Operands in one unit, to a pure number.
  Direction,
  /// The first operand keeps its unit, a point too. Any other is pure.
  Rounding,
  /// Two operands and the result in one unit, points too, and a pure number.
  Blend,
};

/// Builds the ops that compute one value from `operands`.
using Emit = mlir::Value (*)(mlir::ImplicitLocOpBuilder &builder,
                             mlir::ValueRange operands);

/// One condition that a built-in puts on its arguments.
struct DomainRule {
  /// The argument that an error reports.
  unsigned argument;
  /// Gives whether the arguments meet the rule, from `arguments[argument]` and
  /// all of them. A NaN meets every rule: it is reported where it gets a name.
  mlir::Value (*isMet)(mlir::ImplicitLocOpBuilder &builder, mlir::Value subject,
                       mlir::ValueRange arguments);
  /// The `reason` of the `math_error`.
  std::string_view reason;
};

/// How an operator that cannot fail stands in a plan's IR.
struct OperatorForm {
  Emit build;
  /// Whether `op` is what `build` makes. If so, it appends the operands.
  bool (*match)(mlir::Operation *op,
                llvm::SmallVectorImpl<mlir::Value> &operands);
};

/// How tightly typeset mathematics holds together, from the loosest.
enum class Precedence : uint8_t {
  Or,
  And,
  Not,
  Comparison,
  /// Readers disagree on how tightly `mod` binds, so it is never left to them.
  Modulo,
  Sum,
  Sign,
  Product,
  Fraction,
  Power,
  Atom,
};

/// How a sheet typesets a built-in.
struct Notation {
  enum class Shape : uint8_t {
    /// The mark, or else the built-in's name, and arguments in brackets. What
    /// follows a `_` in the mark is a subscript.
    Function,
    /// The mark alone.
    Symbol,
    /// The mark, and then the operand.
    Prefix,
    /// The mark between the operands. A line may break before it.
    Infix,
    /// The operand between the mark and its counterpart.
    Fence,
    Fraction,
    Power,
    Root,
  };

  Shape shape = Shape::Function;
  /// As a reader sees it, such as `≤`.
  std::string_view mark;
  /// That of the result.
  Precedence precedence = Precedence::Power;
  /// The loosest that the first operand, and any other, may be without getting
  /// brackets.
  Precedence first = Precedence::Or, others = Precedence::Or;
  /// Whether a first operand of the result's own precedence needs no brackets
  /// either, as in `a + b + c`.
  bool chains = false;
  /// What closes a fence, or the relation that holds where this one does not.
  std::string_view counterpart;
  /// Whether a relation holds between equal sides.
  bool holdsIfEqual = false;
};

struct Builtin {
  /// How many arguments it takes, or the fewest if it is variadic.
  size_t arity() const { return parameters.size(); }
  bool takes(size_t count) const {
    return isVariadic ? count >= arity() : count == arity();
  }
  /// Whether it is a `plan.call` in the IR.
  bool isCall() const { return !form.has_value(); }

  /// What a source, and a `plan.call`, call it.
  std::string_view name;
  std::vector<std::string_view> parameters;
  /// For the reference page, in Markdown.
  std::string_view help;

  /// An operator's spelling in QOMN 2.2.
  std::string_view symbol;
  /// Other spellings that the grammar knows, each of which the checker either
  /// corrects or accepts under `--compat`.
  std::vector<std::string_view> otherSymbols;
  /// False for an operator that a source cannot call by its name.
  bool isFunction = true;
  bool isRightAssociative = false;
  /// Whether the right side runs only if the left does not settle the result.
  /// `form->build` then takes the left alone, and makes an op with an empty
  /// region for the right.
  bool shortCircuits = false;
  Typing typing = Typing::Arithmetic;
  Dimensions dimensions = Dimensions::Pure;
  /// Whether it takes further arguments, which it folds from the left.
  bool isVariadic = false;
  /// Whether QOMN 2.2 lacks it.
  bool isExtension = false;
  /// A wrong number of arguments that people often give, and the fix for it.
  std::optional<std::pair<size_t, std::string_view>> usualMistake;

  /// In the order that they are checked.
  std::vector<DomainRule> domain;
  /// A row has just one of these three. A `plan.call` lowers to its `constant`,
  /// or to what `lower` builds, which must be safe on any arguments.
  std::optional<double> constant;
  Emit lower = nullptr;
  std::optional<OperatorForm> form;

  Notation notation;
};

/// Every row: the operators, and then the functions in alphabetical order.
std::span<const Builtin> builtins();

/// Each of these gives null if there is no such row.
const Builtin *findFunction(std::string_view name);
const Builtin *findOperator(std::string_view symbol, size_t arity);
/// The row that a `plan.call` means by `name`.
const Builtin *findCallee(std::string_view name);
/// The row that a `plan.operator` means by `name`.
const Builtin *findForm(std::string_view name);

} // namespace toolc::plan
