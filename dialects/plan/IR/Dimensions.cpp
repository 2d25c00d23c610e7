// Holds the types of ops to the rules for units.

#include "dialects/plan/IR/Verification.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"

#include <cmath>

using namespace mlir;
using toolc::units::Rational;
using toolc::units::Unit;

namespace toolc::plan {

const Unit &unitOf(Type type) {
  static const Unit none;
  auto quantity = dyn_cast<QuantityType>(type);
  return quantity ? quantity.getUnit() : none;
}

bool areAlike(Type a, Type b) {
  return a == b ||
         (isNumber(a) && isNumber(b) && units::isSame(unitOf(a), unitOf(b)));
}

bool areAllAlike(TypeRange a, TypeRange b) {
  return llvm::equal(a, b, areAlike);
}

bool isPoint(Type type) {
  return isa<QuantityType>(type) &&
         units::thermalOf(unitOf(type)) == units::Thermal::Point;
}

//===----------------------------------------------------------------------===//
// Conversions
//===----------------------------------------------------------------------===//

static auto findConversion(ConvertOp op) {
  return units::findConversion(unitOf(op.getValue().getType()),
                               unitOf(op.getType()));
}

units::Conversion ConvertOp::getConversion() {
  return std::get<units::Conversion>(findConversion(*this));
}

LogicalResult ConvertOp::verify() {
  auto found = findConversion(*this);
  const auto *mismatch = std::get_if<units::Mismatch>(&found);
  if (!mismatch)
    return success();
  switch (*mismatch) {
  case units::Mismatch::Dimension:
    return emitOpError() << "cannot convert "
                         << units::describe(unitOf(getValue().getType()))
                         << " to " << units::describe(unitOf(getType()));
  case units::Mismatch::PointAndStep:
    return emitOpError("cannot convert between a temperature and a step");
  case units::Mismatch::Cycles:
    return emitOpError("could lose a factor of 2π, or count it twice");
  case units::Mismatch::Range:
    break;
  }
  return emitOpError("has a factor that no double holds");
}

//===----------------------------------------------------------------------===//
// Powers
//===----------------------------------------------------------------------===//

namespace {
/// Evaluates an exponent. It reads a bounded number of ops, which may not have
/// been verified yet.
class Exponent {
public:
  explicit Exponent(Value root) : value(evaluate(root)) {}

private:
  double evaluate(Value each) {
    Operation *op = each.getDefiningOp();
    isConstant &= op != nullptr;
    if (!op || !budget)
      return NAN;
    --budget;
    if (auto constant = dyn_cast<arith::ConstantOp>(op)) {
      auto number = dyn_cast_if_present<FloatAttr>(constant.getValueAttr());
      return number ? number.getValueAsDouble() : NAN;
    }
    auto x = llvm::map_to_vector(
        op->getOperands(), [&](Value operand) { return evaluate(operand); });
    if (x.size() == 1 && isa<ConstOp, LetOp, arith::NegFOp>(op))
      return isa<arith::NegFOp>(op) ? -x[0] : x[0];
    if (x.size() != 2)
      return NAN;
    return TypeSwitch<Operation *, double>(op)
        .Case([&](arith::AddFOp) { return x[0] + x[1]; })
        .Case([&](arith::SubFOp) { return x[0] - x[1]; })
        .Case([&](arith::MulFOp) { return x[0] * x[1]; })
        .Case([&](CallOp call) {
          StringAttr function = call.getFunctionAttr();
          return function && function == "div" ? x[0] / x[1] : NAN;
        })
        .Default(double{NAN});
  }

  unsigned budget = 64;

public:
  /// False if it is known to depend on a parameter.
  bool isConstant = true;
  /// NaN if it takes more than a little arithmetic to tell.
  double value;
};
} // namespace

/// The power of `base` that would have the same first term as `result`.
static std::optional<Rational> impliedExponent(const Unit &base,
                                               const Unit &result) {
  const units::Term &first = base.front();
  for (const units::Term &term : result)
    if (term.row == first.row && term.prefix == first.prefix)
      return units::divide(term.exponent, first.exponent);
  return Rational(0);
}

static bool has(Type type, const std::optional<Unit> &unit) {
  return unit && isNumber(type) && units::isSame(unitOf(type), *unit);
}

static bool isPower(Type result, Type base, Value exponent) {
  if (unitOf(base).empty())
    return areAlike(result, base);
  std::optional<Rational> implied =
      impliedExponent(unitOf(base), unitOf(result));
  Exponent actual(exponent);
  constexpr double tolerance = 1e-9;
  return implied && has(result, units::power(unitOf(base), *implied)) &&
         actual.isConstant &&
         (std::isnan(actual.value) ||
          std::abs(actual.value - implied->toDouble()) < tolerance);
}

//===----------------------------------------------------------------------===//
// Built-ins
//===----------------------------------------------------------------------===//

static bool isSum(Type result, Type a, Type b, bool subtracts) {
  if (!isPoint(a) && !isPoint(b))
    return areAlike(a, b) && areAlike(result, a);
  if (isPoint(a) && isPoint(b))
    return subtracts && areAlike(a, b) && has(result, units::stepOf(unitOf(a)));
  if (isPoint(b) && !subtracts)
    std::swap(a, b);
  return isPoint(a) && has(b, units::stepOf(unitOf(a))) && areAlike(result, a);
}

LogicalResult verifyDimensions(Operation *op, const Builtin &builtin) {
  Type result = op->getResult(0).getType();
  TypeRange x = op->getOperandTypes();
  auto allAlike = [](TypeRange types, Type other) {
    return llvm::all_of(types,
                        [&](Type type) { return areAlike(type, other); });
  };
  Type pure = Float64Type::get(op->getContext());
  bool hasPoint = llvm::any_of(x, isPoint);
  auto require = [&](bool isMet, StringRef rule) -> LogicalResult {
    if (isMet)
      return success();
    return op->emitOpError() << StringRef(builtin.name) << " must " << rule;
  };

  switch (builtin.dimensions) {
  case Dimensions::Pure:
    return require(allAlike(x, pure) && areAlike(result, pure),
                   "take and give pure numbers");
  case Dimensions::Additive:
    return require(isSum(result, x[0], x[1], builtin.symbol == "-"),
                   "keep one unit, or move a temperature by its own step");
  case Dimensions::Product:
    return require(
        !hasPoint && has(result, units::multiply(unitOf(x[0]), unitOf(x[1]))),
        "give the product of its units, and take no temperature point");
  case Dimensions::Quotient:
    return require(
        hasPoint ? areAlike(x[0], x[1]) && areAlike(result, pure)
                 : has(result, units::divide(unitOf(x[0]), unitOf(x[1]))),
        "give the quotient of its units, and divide a temperature point only "
        "by its like");
  case Dimensions::Power:
    return require(!hasPoint && areAlike(x[1], pure) &&
                       isPower(result, x[0], op->getOperand(1)),
                   "raise its unit to a constant, pure exponent, and take no "
                   "temperature point");
  case Dimensions::Root:
    return require(!hasPoint && has(result, units::power(unitOf(x[0]),
                                                         *Rational::of(1, 2))),
                   "give the root of its unit, and take no temperature point");
  case Dimensions::Signed:
    return require(!hasPoint && allAlike(x, result),
                   "keep one unit, and take no temperature point");
  case Dimensions::Selection:
    return require(allAlike(x, result), "keep one unit");
  case Dimensions::Comparison:
    return require(allAlike(x, x[0]) && result.isInteger(1),
                   "take one unit, and give an i1");
  case Dimensions::Direction:
    return require(!hasPoint && allAlike(x, x[0]) && areAlike(result, pure),
                   "take one unit that is no temperature point, and give a "
                   "pure number");
  case Dimensions::Rounding:
    return require(areAlike(result, x[0]) && allAlike(x.drop_front(), pure),
                   "keep its first argument's unit, and take no other");
  case Dimensions::Blend:
    break;
  }
  return require(allAlike(x.drop_back(), result) && areAlike(x.back(), pure),
                 "keep one unit, and take a pure number last");
}

} // namespace toolc::plan
