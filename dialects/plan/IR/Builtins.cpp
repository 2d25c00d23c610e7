#include "dialects/plan/IR/Builtins.h"

#include "dialects/common/IR/Common.h"
#include "dialects/plan/IR/Plan.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/Matchers.h"

#include <numbers>

using namespace mlir;
using Predicate = arith::CmpFPredicate;
using toolc::common::MathFunction;

namespace toolc::plan {

//===----------------------------------------------------------------------===//
// Domains
//===----------------------------------------------------------------------===//

/// With an unordered predicate, so that a NaN passes.
template <Predicate predicate, int bound>
static Value compare(ImplicitLocOpBuilder &builder, Value x, ValueRange = {}) {
  return arith::CmpFOp::create(
      builder, predicate, x,
      arith::ConstantOp::create(builder, builder.getF64FloatAttr(bound)));
}

static constexpr auto isNotZero = compare<Predicate::UNE, 0>,
                      isNotNegative = compare<Predicate::UGE, 0>,
                      isPositive = compare<Predicate::UGT, 0>;

static Value isWithinOne(ImplicitLocOpBuilder &builder, Value x, ValueRange) {
  return compare<Predicate::ULE, 1>(builder,
                                    mlir::math::AbsFOp::create(builder, x));
}

static Value isWhole(ImplicitLocOpBuilder &builder, Value x, ValueRange = {}) {
  return arith::CmpFOp::create(builder, Predicate::UEQ,
                               mlir::math::FloorOp::create(builder, x), x);
}

static Value hasRealPower(ImplicitLocOpBuilder &builder, Value base,
                          ValueRange arguments) {
  Value notNegative = isNotNegative(builder, base, {});
  return arith::OrIOp::create(builder, notNegative,
                              isWhole(builder, arguments[1]));
}

static Value hasNoPole(ImplicitLocOpBuilder &builder, Value base,
                       ValueRange arguments) {
  Value notZero = isNotZero(builder, base, {});
  return arith::OrIOp::create(builder, notZero,
                              isNotNegative(builder, arguments[1], {}));
}

//===----------------------------------------------------------------------===//
// Lowerings
//===----------------------------------------------------------------------===//

template <typename Op>
static Value toOp(ImplicitLocOpBuilder &builder, ValueRange x) {
  if constexpr (Op::template hasTrait<OpTrait::OneOperand>())
    return Op::create(builder, x[0]);
  else
    return Op::create(builder, x[0], x[1]);
}

template <MathFunction function>
static Value toRuntime(ImplicitLocOpBuilder &builder, ValueRange x) {
  return common::MathOp::create(builder, builder.getF64Type(), function, x);
}

/// Starts with the first argument, and takes each later one that is in this
/// relation to the one in hand.
template <Predicate predicate>
static Value toChoice(ImplicitLocOpBuilder &builder, ValueRange x) {
  Value chosen = x[0];
  for (Value next : x.drop_front())
    chosen = arith::SelectOp::create(
        builder, arith::CmpFOp::create(builder, predicate, next, chosen), next,
        chosen);
  return chosen;
}

static Value toClamp(ImplicitLocOpBuilder &builder, ValueRange x) {
  Value capped = toChoice<Predicate::OLT>(builder, {x[0], x[2]});
  return toChoice<Predicate::OGT>(builder, {x[1], capped});
}

static Value number(ImplicitLocOpBuilder &builder, double value) {
  return arith::ConstantOp::create(builder, builder.getF64FloatAttr(value));
}

/// `chosen` where `x` is in this relation to `bound`, and else `otherwise`.
template <Predicate predicate, int bound>
static Value where(ImplicitLocOpBuilder &builder, Value x, Value chosen,
                   Value otherwise) {
  return arith::SelectOp::create(builder, compare<predicate, bound>(builder, x),
                                 chosen, otherwise);
}

/// A NaN stays one, to be reported where it gets a name.
static Value toSign(ImplicitLocOpBuilder &builder, ValueRange x) {
  Value sign =
      where<Predicate::OEQ, 0>(builder, x[0], number(builder, 0), x[0]);
  sign = where<Predicate::OLT, 0>(builder, x[0], number(builder, -1), sign);
  return where<Predicate::OGT, 0>(builder, x[0], number(builder, 1), sign);
}

static Value toLerp(ImplicitLocOpBuilder &builder, ValueRange x) {
  Value span = arith::SubFOp::create(builder, x[1], x[0]);
  Value between = arith::AddFOp::create(
      builder, x[0], arith::MulFOp::create(builder, x[2], span));
  return where<Predicate::OEQ, 1>(
      builder, x[2], x[1],
      where<Predicate::OEQ, 0>(builder, x[2], x[0], between));
}

//===----------------------------------------------------------------------===//
// Operators' forms
//===----------------------------------------------------------------------===//

template <typename Op>
static bool matchOp(Operation *op, SmallVectorImpl<Value> &operands) {
  if (isa<Op>(op))
    llvm::append_range(operands, op->getOperands());
  return isa<Op>(op);
}

template <typename Op>
static constexpr OperatorForm asOp = {toOp<Op>, matchOp<Op>};

template <Predicate predicate>
static constexpr OperatorForm asOrdering = {
    [](ImplicitLocOpBuilder &builder, ValueRange x) -> Value {
      return arith::CmpFOp::create(builder, predicate, x[0], x[1]);
    },
    [](Operation *op, SmallVectorImpl<Value> &operands) {
      auto comparison = dyn_cast<arith::CmpFOp>(op);
      return comparison && comparison.getPredicate() == predicate &&
             matchOp<arith::CmpFOp>(op, operands);
    }};

template <Predicate predicate, typename OnStrings>
static constexpr OperatorForm asEquality = {
    [](ImplicitLocOpBuilder &builder, ValueRange x) -> Value {
      return isa<StrType>(x[0].getType())
                 ? toOp<OnStrings>(builder, x)
                 : asOrdering<predicate>.build(builder, x);
    },
    [](Operation *op, SmallVectorImpl<Value> &operands) {
      return matchOp<OnStrings>(op, operands) ||
             asOrdering<predicate>.match(op, operands);
    }};

static constexpr OperatorForm asNot = {
    [](ImplicitLocOpBuilder &builder, ValueRange x) -> Value {
      return arith::XOrIOp::create(builder, x[0],
                                   arith::ConstantIntOp::create(builder, 1, 1));
    },
    [](Operation *op, SmallVectorImpl<Value> &operands) {
      auto flip = dyn_cast<arith::XOrIOp>(op);
      if (!flip || !flip.getType().isInteger(1) ||
          !matchPattern(flip.getRhs(), m_One()))
        return false;
      operands.push_back(flip.getLhs());
      return true;
    }};

template <typename Op>
static constexpr OperatorForm asShortCircuit = {
    toOp<Op>, [](Operation *op, SmallVectorImpl<Value> &operands) {
      if (!matchOp<Op>(op, operands))
        return false;
      operands.push_back(cast<Op>(op).getBody()->back().getOperand(0));
      return true;
    }};

//===----------------------------------------------------------------------===//
// Notations
//===----------------------------------------------------------------------===//

using Shape = Notation::Shape;
using enum Precedence;

/// An infix operator of which a run needs no brackets. Any other operand needs
/// them if it is looser than `operands`.
static constexpr Notation chain(std::string_view mark, Precedence precedence,
                                Precedence operands) {
  return {Shape::Infix, mark, precedence, operands, operands, true};
}

static constexpr Notation
relation(std::string_view mark, std::string_view negation, bool holdsIfEqual) {
  return {.shape = Shape::Infix,
          .mark = mark,
          .precedence = Comparison,
          .first = Modulo,
          .others = Modulo,
          .counterpart = negation,
          .holdsIfEqual = holdsIfEqual};
}

static constexpr Notation fence(std::string_view open, std::string_view close) {
  return {.shape = Shape::Fence,
          .mark = open,
          .precedence = Atom,
          .counterpart = close};
}

/// A sign after a sign, as in `a - -1`, reads better in brackets.
static constexpr Notation term(std::string_view mark) {
  return {Shape::Infix, mark, Sum, Sum, Product};
}

//===----------------------------------------------------------------------===//
// The table
//===----------------------------------------------------------------------===//

std::span<const Builtin> builtins() {
  // clang-format off
  static const Builtin rows[] = {
    {.name = "or", .parameters = {"a", "b"},
     .help = "Whether either holds; `b` runs only if `a` is false",
     .symbol = "||", .otherSymbols = {"|", "or"}, .isFunction = false,
     .shortCircuits = true, .typing = Typing::Logic,
     .form = asShortCircuit<OrOp>, .notation = chain("or", Or, Not)},
    {.name = "and", .parameters = {"a", "b"},
     .help = "Whether both hold; `b` runs only if `a` is true",
     .symbol = "&&", .otherSymbols = {"&", "and"}, .isFunction = false,
     .shortCircuits = true, .typing = Typing::Logic,
     .form = asShortCircuit<AndOp>, .notation = chain("and", And, Not)},
    {.name = "not", .parameters = {"a"}, .help = "Whether `a` is false",
     .symbol = "!", .otherSymbols = {"not"}, .isFunction = false,
     .typing = Typing::Logic, .form = asNot,
     .notation = {Shape::Prefix, "not", Not, Power}},
    {.name = "eq", .parameters = {"a", "b"},
     .help = "Whether two numbers, or two strings, are equal",
     .symbol = "==", .otherSymbols = {"="}, .isFunction = false,
     .typing = Typing::Equality,
     .dimensions = Dimensions::Comparison,
     .form = asEquality<Predicate::OEQ, EqualOp>,
     .notation = relation("=", "≠", /*holdsIfEqual=*/true)},
    {.name = "ne", .parameters = {"a", "b"},
     .help = "Whether two numbers, or two strings, differ",
     .symbol = "!=", .otherSymbols = {"<>"}, .isFunction = false,
     .typing = Typing::Equality,
     .dimensions = Dimensions::Comparison,
     .form = asEquality<Predicate::UNE, UnequalOp>,
     .notation = relation("≠", "=", /*holdsIfEqual=*/false)},
    {.name = "lt", .parameters = {"a", "b"}, .help = "Whether `a` is less",
     .symbol = "<", .isFunction = false, .typing = Typing::Ordering,
     .dimensions = Dimensions::Comparison,
     .form = asOrdering<Predicate::OLT>,
     .notation = relation("<", "≥", /*holdsIfEqual=*/false)},
    {.name = "le", .parameters = {"a", "b"}, .help = "Whether `a` is less or equal",
     .symbol = "<=", .otherSymbols = {"=<"}, .isFunction = false,
     .typing = Typing::Ordering,
     .dimensions = Dimensions::Comparison,
     .form = asOrdering<Predicate::OLE>,
     .notation = relation("≤", ">", /*holdsIfEqual=*/true)},
    {.name = "gt", .parameters = {"a", "b"}, .help = "Whether `a` is greater",
     .symbol = ">", .isFunction = false, .typing = Typing::Ordering,
     .dimensions = Dimensions::Comparison,
     .form = asOrdering<Predicate::OGT>,
     .notation = relation(">", "≤", /*holdsIfEqual=*/false)},
    {.name = "ge", .parameters = {"a", "b"}, .help = "Whether `a` is greater or equal",
     .symbol = ">=", .otherSymbols = {"=>"}, .isFunction = false,
     .typing = Typing::Ordering,
     .dimensions = Dimensions::Comparison,
     .form = asOrdering<Predicate::OGE>,
     .notation = relation("≥", "<", /*holdsIfEqual=*/true)},
    {.name = "add", .parameters = {"a", "b"}, .help = "The sum",
     .symbol = "+", .isFunction = false,
     .dimensions = Dimensions::Additive,
     .form = asOp<arith::AddFOp>, .notation = term("+")},
    {.name = "sub", .parameters = {"a", "b"}, .help = "The difference",
     .symbol = "-", .isFunction = false,
     .dimensions = Dimensions::Additive,
     .form = asOp<arith::SubFOp>, .notation = term("−")},
    {.name = "mul", .parameters = {"a", "b"}, .help = "The product",
     .symbol = "*", .isFunction = false,
     .dimensions = Dimensions::Product,
     .form = asOp<arith::MulFOp>,
     .notation = chain("×", Product, Fraction)},
    {.name = "div", .parameters = {"a", "b"}, .help = "The quotient",
     .symbol = "/", .isFunction = false,
     .dimensions = Dimensions::Quotient,
     .domain = {{1, isNotZero, "division by zero"}}, .lower = toOp<arith::DivFOp>,
     .notation = {.shape = Shape::Fraction, .precedence = Fraction}},
    {.name = "rem", .parameters = {"a", "b"},
     .help = "The exact remainder, with the sign of `a`",
     .symbol = "%", .isFunction = false,
     .dimensions = Dimensions::Signed,
     .domain = {{1, isNotZero, "modulo by zero"}},
     .lower = toRuntime<MathFunction::fmod>,
     .notation = {Shape::Infix, "mod", Modulo, Fraction, Fraction}},
    {.name = "neg", .parameters = {"a"}, .help = "`a` with the other sign",
     .symbol = "-", .isFunction = false,
     .dimensions = Dimensions::Signed,
     .form = asOp<arith::NegFOp>,
     .notation = {Shape::Prefix, "−", Sign, Product}},

    {.name = "abs", .parameters = {"x"}, .help = "The absolute value",
     .dimensions = Dimensions::Signed,
     .lower = toOp<mlir::math::AbsFOp>,
     .notation = fence("|", "|")},
    {.name = "acos", .parameters = {"x"}, .help = "The inverse cosine, in radians",
     .domain = {{0, isWithinOne, "acos of number outside [-1, 1]"}},
     .lower = toRuntime<MathFunction::acos>},
    {.name = "asin", .parameters = {"x"}, .help = "The inverse sine, in radians",
     .domain = {{0, isWithinOne, "asin of number outside [-1, 1]"}},
     .lower = toRuntime<MathFunction::asin>},
    {.name = "atan", .parameters = {"x"}, .help = "The inverse tangent, in radians",
     .lower = toRuntime<MathFunction::atan>},
    {.name = "atan2", .parameters = {"y", "x"},
     .help = "The angle of the point (`x`, `y`), in radians",
     .dimensions = Dimensions::Direction,
     .lower = toRuntime<MathFunction::atan2>},
    {.name = "ceil", .parameters = {"x"},
     .help = "The least whole number that is not below `x`",
     .dimensions = Dimensions::Rounding,
     .lower = toOp<mlir::math::CeilOp>,
     .notation = fence("⌈", "⌉")},
    {.name = "clamp", .parameters = {"x", "low", "high"},
     .help = "`max(low, min(x, high))`",
     .dimensions = Dimensions::Selection,
     .lower = toClamp},
    {.name = "cos", .parameters = {"x"}, .help = "The cosine of `x` radians",
     .lower = toRuntime<MathFunction::cos>},
    {.name = "e", .help = "The double nearest to Euler's number",
     .constant = std::numbers::e, .notation = {Shape::Symbol, "e", Atom}},
    {.name = "exp", .parameters = {"x"}, .help = "Euler's number to the power `x`",
     .isExtension = true, .lower = toRuntime<MathFunction::exp>},
    {.name = "floor", .parameters = {"x"},
     .help = "The greatest whole number that is not above `x`",
     .dimensions = Dimensions::Rounding,
     .lower = toOp<mlir::math::FloorOp>,
     .notation = fence("⌊", "⌋")},
    {.name = "lerp", .parameters = {"a", "b", "t"},
     .help = "`a + t * (b - a)`, and exactly `a` at `t` = 0 and `b` at `t` = 1",
     .dimensions = Dimensions::Blend, .isExtension = true, .lower = toLerp},
    {.name = "log", .parameters = {"x"}, .help = "The natural logarithm",
     .usualMistake = {{2, "`log` is natural; for a base, write `log(x) / log(base)`"}},
     .domain = {{0, isPositive, "log of non-positive number"}},
     .lower = toRuntime<MathFunction::log>,
     .notation = {Shape::Function, "ln"}},
    {.name = "log10", .parameters = {"x"}, .help = "The logarithm to base 10",
     .domain = {{0, isPositive, "log10 of non-positive number"}},
     .lower = toRuntime<MathFunction::log10>,
     .notation = {Shape::Function, "log_10"}},
    {.name = "max", .parameters = {"a", "b"},
     .help = "`a`, unless `b` is greater, and so on with any further arguments",
     .dimensions = Dimensions::Selection, .isVariadic = true,
     .lower = toChoice<Predicate::OGT>},
    {.name = "min", .parameters = {"a", "b"},
     .help = "`a`, unless `b` is less, and so on with any further arguments",
     .dimensions = Dimensions::Selection, .isVariadic = true,
     .lower = toChoice<Predicate::OLT>},
    {.name = "pi", .help = "The double nearest to π",
     .constant = std::numbers::pi, .notation = {Shape::Symbol, "π", Atom}},
    {.name = "pow", .parameters = {"x", "y"}, .help = "`x` to the power `y`",
     .symbol = "^", .otherSymbols = {"**"}, .isRightAssociative = true,
     .dimensions = Dimensions::Power,
     .domain = {{0, hasRealPower, "negative base to a non-integer power"},
                {0, hasNoPole, "zero to a negative power"}},
     .lower = toRuntime<MathFunction::pow>,
     .notation = {.shape = Shape::Power, .precedence = Power, .first = Atom}},
    {.name = "round", .parameters = {"x", "n"},
     .help = "`x` rounded to `n` places as its printed digits suggest, with halves going away "
             "from zero: `round(2.675, 2)` is 2.68, and `round(1250.0, -2)` is 1300",
     .dimensions = Dimensions::Rounding,
     .usualMistake = {{1, "write `round(x, 0)` for a whole number"}},
     .domain = {{1, isWhole, "round to a fractional number of places"}},
     .lower = toRuntime<MathFunction::round>},
    {.name = "sign", .parameters = {"x"}, .help = "-1, 0 or 1, as `x` is below, at or above zero",
     .dimensions = Dimensions::Direction, .isExtension = true, .lower = toSign},
    {.name = "sin", .parameters = {"x"}, .help = "The sine of `x` radians",
     .lower = toRuntime<MathFunction::sin>},
    {.name = "sqrt", .parameters = {"x"}, .help = "The square root",
     .dimensions = Dimensions::Root,
     .domain = {{0, isNotNegative, "sqrt of negative number"}},
     .lower = toOp<mlir::math::SqrtOp>,
     .notation = {.shape = Shape::Root, .precedence = Power}},
    {.name = "tan", .parameters = {"x"}, .help = "The tangent of `x` radians",
     .lower = toRuntime<MathFunction::tan>},
  };
  // clang-format on
  return rows;
}

template <typename Test>
static const Builtin *findRow(const Test &test) {
  std::span<const Builtin> rows = builtins();
  auto found = std::ranges::find_if(rows, test);
  return found == rows.end() ? nullptr : &*found;
}

const Builtin *findFunction(std::string_view name) {
  return findRow(
      [&](const Builtin &row) { return row.isFunction && row.name == name; });
}

const Builtin *findOperator(std::string_view symbol, size_t arity) {
  return findRow([&](const Builtin &row) {
    return row.arity() == arity && !row.symbol.empty() &&
           (row.symbol == symbol ||
            llvm::is_contained(row.otherSymbols, symbol));
  });
}

const Builtin *findCallee(std::string_view name) {
  return findRow(
      [&](const Builtin &row) { return row.isCall() && row.name == name; });
}

const Builtin *findForm(std::string_view name) {
  return findRow([&](const Builtin &row) {
    return row.form && row.typing != Typing::Logic && row.name == name;
  });
}

} // namespace toolc::plan
