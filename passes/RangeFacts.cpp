#include "passes/RangeFacts.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"

#include <cmath>

using namespace mlir;
using FloatPredicate = arith::CmpFPredicate;
using IntPredicate = arith::CmpIPredicate;

namespace toolc {

static constexpr double infinity = std::numeric_limits<double>::infinity();
static constexpr double largest = std::numeric_limits<double>::max();

bool FloatRange::isFinite() const {
  return !mayBeNaN && low > -infinity && high < infinity;
}

namespace {
/// The ways in which two doubles can compare, as a set.
enum Outcomes : unsigned { Less = 1, Equal = 2, Greater = 4, Unordered = 8 };
} // namespace

/// The outcomes for which `predicate` is true.
static unsigned outcomesOf(FloatPredicate predicate) {
  APFloat zero(0.0), one(1.0), nan = APFloat::getNaN(APFloat::IEEEdouble());
  return (arith::applyCmpPredicate(predicate, zero, one) ? Less : 0U) |
         (arith::applyCmpPredicate(predicate, one, one) ? Equal : 0U) |
         (arith::applyCmpPredicate(predicate, one, zero) ? Greater : 0U) |
         (arith::applyCmpPredicate(predicate, nan, one) ? Unordered : 0U);
}

static unsigned possibleOutcomes(FloatRange a, FloatRange b) {
  return (a.low < b.high ? Less : 0U) |
         (a.low <= b.high && b.low <= a.high ? Equal : 0U) |
         (a.high > b.low ? Greater : 0U) |
         (a.mayBeNaN || b.mayBeNaN ? Unordered : 0U);
}

/// The outcomes with the operands exchanged.
static unsigned mirrored(unsigned outcomes) {
  return (outcomes & (Equal | Unordered)) | (outcomes & Less ? Greater : 0U) |
         (outcomes & Greater ? Less : 0U);
}

/// What is left of `range` if it compares with `bound` in one of these ways.
static FloatRange narrowed(FloatRange range, unsigned outcomes,
                           FloatRange bound) {
  if (outcomes & Unordered && bound.mayBeNaN)
    return range;
  range.mayBeNaN &= (outcomes & Unordered) != 0;
  bool strict = !(outcomes & Equal);
  if (!(outcomes & Less))
    range.low = std::max(range.low, strict ? std::nextafter(bound.low, infinity)
                                           : bound.low);
  if (!(outcomes & Greater))
    range.high =
        std::min(range.high,
                 strict ? std::nextafter(bound.high, -infinity) : bound.high);
  return range;
}

/// Rounding keeps order, so an operation that is monotonic in each operand has
/// its extremes at the corners.
template <typename Operation>
static FloatRange overCorners(FloatRange a, FloatRange b, Operation operation) {
  FloatRange result{infinity, -infinity, !a.isFinite() || !b.isFinite()};
  for (double x : {a.low, a.high}) {
    for (double y : {b.low, b.high}) {
      double corner = operation(x, y);
      if (std::isnan(corner))
        return {};
      result.low = std::min(result.low, corner);
      result.high = std::max(result.high, corner);
    }
  }
  return result;
}

static FloatRange magnitudeOf(FloatRange range) {
  return {std::max({0.0, range.low, -range.high}),
          std::max(-range.low, range.high), range.mayBeNaN};
}

static ConstantIntRanges booleanRange(bool value) {
  return ConstantIntRanges::constant(APInt(1, value));
}

ConstantIntRanges RangeFacts::intRange(Value value) const {
  if (auto found = ranges.find(value); found != ranges.end())
    if (const auto *range = std::get_if<ConstantIntRanges>(&found->second))
      return *range;
  return ConstantIntRanges::maxRange(
      ConstantIntRanges::getStorageBitwidth(value.getType()));
}

FloatRange RangeFacts::floatRange(Value value) const {
  if (auto found = ranges.find(value); found != ranges.end())
    if (const auto *range = std::get_if<FloatRange>(&found->second))
      return *range;
  return {};
}

void RangeFacts::set(Value value, Range range) {
  undoLog.emplace_back(value, std::exchange(ranges[value], std::move(range)));
}

void RangeFacts::rollBack(size_t mark) {
  while (undoLog.size() > mark) {
    auto [value, range] = undoLog.pop_back_val();
    ranges[value] = std::move(range);
  }
}

bool RangeFacts::isTrue(Value condition) const {
  return intRange(condition).umin().isOne();
}

FloatRange RangeFacts::inferFloat(Operation *op) const {
  auto operand = [&](unsigned i) { return floatRange(op->getOperand(i)); };
  return TypeSwitch<Operation *, FloatRange>(op)
      .Case([](arith::ConstantOp constant) -> FloatRange {
        double value = cast<FloatAttr>(constant.getValue()).getValueAsDouble();
        return std::isnan(value) ? FloatRange{}
                                 : FloatRange{value, value, false};
      })
      .Case([&](arith::SIToFPOp convert) -> FloatRange {
        ConstantIntRanges from = intRange(convert.getIn());
        if (from.smin().getBitWidth() > 64)
          return {};
        return {static_cast<double>(from.smin().getSExtValue()),
                static_cast<double>(from.smax().getSExtValue()), false};
      })
      .Case([](arith::UIToFPOp convert) -> FloatRange {
        int bits = convert.getIn().getType().getIntOrFloatBitWidth();
        return {0, std::ldexp(1, bits) - 1, false};
      })
      .Case([&](arith::AddFOp) {
        return overCorners(operand(0), operand(1), std::plus());
      })
      .Case([&](arith::SubFOp) {
        return overCorners(operand(0), operand(1), std::minus());
      })
      .Case([&](arith::MulFOp product) {
        if (product.getLhs() != product.getRhs())
          return overCorners(operand(0), operand(1), std::multiplies());
        FloatRange size = magnitudeOf(operand(0));
        return FloatRange{size.low * size.low, size.high * size.high,
                          size.mayBeNaN};
      })
      .Case([&](arith::DivFOp) {
        if (magnitudeOf(operand(1)).low == 0)
          return FloatRange{};
        return overCorners(operand(0), operand(1), std::divides());
      })
      .Case([&](arith::NegFOp) -> FloatRange {
        return {-operand(0).high, -operand(0).low, operand(0).mayBeNaN};
      })
      .Case([&](arith::SelectOp) -> FloatRange {
        FloatRange a = operand(1), b = operand(2);
        return {std::min(a.low, b.low), std::max(a.high, b.high),
                a.mayBeNaN || b.mayBeNaN};
      })
      .Case([&](mlir::math::AbsFOp) { return magnitudeOf(operand(0)); })
      .Case([&](mlir::math::SqrtOp) -> FloatRange {
        FloatRange x = operand(0);
        return {std::sqrt(std::max(x.low, 0.0)),
                std::sqrt(std::max(x.high, 0.0)), x.mayBeNaN || x.low < 0};
      })
      .Default(FloatRange{});
}

std::optional<ConstantIntRanges> RangeFacts::inferExact(Operation *op) const {
  if (!isa_and_present<LLVM::SAddWithOverflowOp, LLVM::SSubWithOverflowOp,
                       LLVM::SMulWithOverflowOp>(op))
    return std::nullopt;
  ConstantIntRanges a = intRange(op->getOperand(0)),
                    b = intRange(op->getOperand(1));
  SmallVector<APInt, 4> corners;
  for (const APInt &x : {a.smin(), a.smax()}) {
    for (const APInt &y : {b.smin(), b.smax()}) {
      bool overflows = false;
      corners.push_back(
          isa<LLVM::SAddWithOverflowOp>(op)   ? x.sadd_ov(y, overflows)
          : isa<LLVM::SSubWithOverflowOp>(op) ? x.ssub_ov(y, overflows)
                                              : x.smul_ov(y, overflows));
      if (overflows)
        return std::nullopt;
    }
  }
  auto [least, greatest] = std::ranges::minmax(
      corners, [](const APInt &x, const APInt &y) { return x.slt(y); });
  return ConstantIntRanges::fromSigned(least, greatest);
}

void RangeFacts::visit(Operation *op) {
  if (op->getNumResults() != 1)
    return;
  Value result = op->getResult(0);
  if (result.getType().isF64())
    return set(result, inferFloat(op));
  if (!result.getType().isIntOrIndex())
    return;

  if (auto compare = dyn_cast<arith::CmpFOp>(op)) {
    unsigned possible = possibleOutcomes(floatRange(compare.getLhs()),
                                         floatRange(compare.getRhs()));
    unsigned passing = possible & outcomesOf(compare.getPredicate());
    if (passing == possible || passing == 0)
      set(result, booleanRange(passing != 0));
  } else if (auto test = dyn_cast<mlir::math::IsFiniteOp>(op)) {
    if (floatRange(test.getOperand()).isFinite())
      set(result, booleanRange(true));
  } else if (auto part = dyn_cast<LLVM::ExtractValueOp>(op)) {
    if (auto exact = inferExact(part.getContainer().getDefiningOp()))
      set(result, part.getPosition()[0] == 0 ? *exact : booleanRange(false));
  } else if (auto inferrable = dyn_cast<InferIntRangeInterface>(op)) {
    auto isInteger = [](Type type) { return type.isIntOrIndex(); };
    if (!llvm::all_of(op->getOperandTypes(), isInteger))
      return;
    auto operands = llvm::map_to_vector(op->getOperands(), [&](Value operand) {
      return IntegerValueRange(intRange(operand));
    });
    inferrable.inferResultRangesFromOptional(
        operands, [&](Value value, const IntegerValueRange &range) {
          if (!range.isUninitialized())
            set(value, range.getValue());
        });
  }
}

void RangeFacts::narrow(Value value, IntPredicate predicate, Value bound) {
  ConstantIntRanges range = intRange(value), limit = intRange(bound);
  APInt low = range.smin(), high = range.smax();
  bool isStrict =
      predicate == IntPredicate::slt || predicate == IntPredicate::sgt;
  if (llvm::is_contained(
          {IntPredicate::slt, IntPredicate::sle, IntPredicate::eq}, predicate))
    high = llvm::APIntOps::smin(high, limit.smax() - isStrict);
  if (llvm::is_contained(
          {IntPredicate::sgt, IntPredicate::sge, IntPredicate::eq}, predicate))
    low = llvm::APIntOps::smax(low, limit.smin() + isStrict);
  // An empty range means dead code, where the old range will do.
  if (low.sle(high) && (low != range.smin() || high != range.smax()))
    set(value, ConstantIntRanges::fromSigned(low, high));
}

/// The predicate that holds with the operands exchanged, where `narrow` has a
/// use for it.
static IntPredicate mirrored(IntPredicate predicate) {
  switch (predicate) {
  case IntPredicate::slt:
    return IntPredicate::sgt;
  case IntPredicate::sle:
    return IntPredicate::sge;
  case IntPredicate::sgt:
    return IntPredicate::slt;
  case IntPredicate::sge:
    return IntPredicate::sle;
  case IntPredicate::eq:
    return IntPredicate::eq;
  default:
    return IntPredicate::ne;
  }
}

void RangeFacts::assume(Value condition, bool holds) {
  SmallVector<std::pair<Value, bool>> pending = {{condition, holds}};
  while (!pending.empty()) {
    auto [value, truth] = pending.pop_back_val();
    if (intRange(value).getConstantValue())
      continue;
    set(value, booleanRange(truth));

    Operation *op = value.getDefiningOp();
    if (!op)
      continue;
    if (truth ? isa<arith::AndIOp>(op) : isa<arith::OrIOp>(op)) {
      for (Value operand : op->getOperands())
        pending.emplace_back(operand, truth);
    } else if (isa<arith::XOrIOp>(op) &&
               matchPattern(op->getOperand(1), m_One())) {
      pending.emplace_back(op->getOperand(0), !truth);
    } else if (auto compare = dyn_cast<arith::CmpIOp>(op)) {
      IntPredicate predicate = compare.getPredicate();
      if (!truth)
        predicate = arith::invertPredicate(predicate);
      narrow(compare.getLhs(), predicate, compare.getRhs());
      narrow(compare.getRhs(), mirrored(predicate), compare.getLhs());
    } else if (auto compare = dyn_cast<arith::CmpFOp>(op)) {
      unsigned outcomes = outcomesOf(compare.getPredicate());
      if (!truth)
        outcomes = ~outcomes;
      FloatRange lhs = floatRange(compare.getLhs());
      FloatRange rhs = floatRange(compare.getRhs());
      set(compare.getLhs(), narrowed(lhs, outcomes, rhs));
      set(compare.getRhs(), narrowed(rhs, mirrored(outcomes), lhs));
    } else if (truth && isa<mlir::math::IsFiniteOp>(op)) {
      set(op->getOperand(0), narrowed(floatRange(op->getOperand(0)), Equal,
                                      {-largest, largest, false}));
    }
  }
}

} // namespace toolc
