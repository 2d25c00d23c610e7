#include "passes/LaneMask.h"

#include "dialects/common/IR/Common.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/Matchers.h"

#include <cmath>

using namespace mlir;
using Predicate = arith::CmpFPredicate;

namespace toolc {

static constexpr double infinity = std::numeric_limits<double>::infinity();
static constexpr double largest = std::numeric_limits<double>::max();

LaneMask::LaneMask(Block &kernel) {
  // A loop must know which lanes have failed before it starts, so it cannot
  // leave a check to a later one.
  if (kernel.walk([](scf::WhileOp) { return WalkResult::interrupt(); })
          .wasInterrupted())
    return;
  // Users come after what they use, so one backward sweep reaches all.
  DenseSet<Value> required;
  for (Operation &op : llvm::reverse(kernel)) {
    if (auto check = dyn_cast<common::CheckOp>(op))
      if (auto test =
              check.getCondition().getDefiningOp<mlir::math::IsFiniteOp>())
        required.insert(test.getOperand());
    if (op.getNumResults() == 1 && (required.contains(op.getResult(0)) ||
                                    finite.contains(op.getResult(0))))
      noteFiniteResult(op);
  }
}

void LaneMask::noteFiniteResult(Operation &op) {
  if (isa<arith::AddFOp, arith::SubFOp, arith::MulFOp, arith::NegFOp,
          mlir::math::AbsFOp, mlir::math::SqrtOp, mlir::math::FloorOp,
          mlir::math::CeilOp>(op)) {
    finite.insert_range(op.getOperands());
  } else if (auto quotient = dyn_cast<arith::DivFOp>(op)) {
    finite.insert(quotient.getLhs());
    nonzero.insert(quotient.getRhs());
  }
}

/// Returns whether `condition` is now part of an interval, or needs no test.
bool LaneMask::narrow(Value condition) {
  auto bound = [&](Value value, double low, double high) {
    Interval &interval = intervals[value];
    interval = {std::max(interval.low, low), std::min(interval.high, high)};
    return true;
  };
  if (auto test = condition.getDefiningOp<mlir::math::IsFiniteOp>())
    return finite.contains(test.getOperand()) ||
           (test.getOperand().getType().isF64() &&
            bound(test.getOperand(), -largest, largest));

  auto compare = condition.getDefiningOp<arith::CmpFOp>();
  FloatAttr constant;
  if (!compare || !matchPattern(compare.getRhs(), m_Constant(&constant)) ||
      !constant.getType().isF64() || !constant.getValue().isFinite())
    return false;
  double limit = constant.getValueAsDouble();
  switch (compare.getPredicate()) {
  case Predicate::OGT:
  case Predicate::UGT:
    return bound(compare.getLhs(), std::nextafter(limit, infinity), infinity);
  case Predicate::OGE:
  case Predicate::UGE:
    return bound(compare.getLhs(), limit, infinity);
  case Predicate::OLT:
  case Predicate::ULT:
    return bound(compare.getLhs(), -infinity, std::nextafter(limit, -infinity));
  case Predicate::OLE:
  case Predicate::ULE:
    return bound(compare.getLhs(), -infinity, limit);
  default:
    return false;
  }
}

void LaneMask::require(Value condition) {
  SmallVector<Value> pending = {condition};
  DenseSet<Value> seen;
  while (!pending.empty()) {
    Value next = pending.pop_back_val();
    if (!seen.insert(next).second)
      continue;
    if (auto both = next.getDefiningOp<arith::AndIOp>())
      pending.append({both.getRhs(), both.getLhs()});
    else if (!narrow(next))
      conditions.push_back(next);
  }
}

bool LaneMask::isImplied(Value condition) const {
  auto compare = condition.getDefiningOp<arith::CmpFOp>();
  if (!compare || compare.getPredicate() != Predicate::UNE ||
      !matchPattern(compare.getRhs(), m_AnyZeroFloat()))
    return false;
  Interval interval = intervals.lookup(compare.getLhs());
  return nonzero.contains(compare.getLhs()) || interval.low > 0 ||
         interval.high < 0;
}

/// Positive doubles order as their bits do. So most tests are integer
/// subtractions, whose results are `margins` that must not be negative. A CPU
/// does several of those in the time that it takes to combine two masks.
void LaneMask::addTests(ImplicitLocOpBuilder &builder, Value lanes,
                        Interval interval, SmallVectorImpl<Value> &margins) {
  auto doubles = cast<VectorType>(lanes.getType());
  VectorType integers = doubles.clone(builder.getI64Type());
  auto splat = [&](VectorType type, auto value) -> Value {
    return arith::ConstantOp::create(builder,
                                     DenseElementsAttr::get(type, value));
  };
  auto bitsOf = [&](double value) {
    return splat(integers, llvm::bit_cast<int64_t>(std::abs(value)));
  };

  auto [low, high] = interval;
  if (low > high || (low < 0 && low != -high)) {
    if (low > -infinity)
      masks.push_back(arith::CmpFOp::create(builder, Predicate::OGE, lanes,
                                            splat(doubles, low)));
    if (high < infinity)
      masks.push_back(arith::CmpFOp::create(builder, Predicate::OLE, lanes,
                                            splat(doubles, high)));
    return;
  }
  if (low < 0)
    lanes = mlir::math::AbsFOp::create(builder, lanes);
  Value bits = arith::BitcastOp::create(builder, integers, lanes);
  margins.push_back(arith::SubIOp::create(builder, bitsOf(high), bits));
  if (low >= 0)
    margins.push_back(arith::SubIOp::create(builder, bits, bitsOf(low)));
}

template <typename Op>
static Value combine(ImplicitLocOpBuilder &builder, ArrayRef<Value> values) {
  Value result;
  for (Value value : values)
    result = result ? Op::create(builder, result, value) : value;
  return result;
}

Value LaneMask::build(ImplicitLocOpBuilder &builder, Widen widen) {
  for (Value condition : conditions)
    if (!isImplied(condition))
      masks.push_back(widen(condition));
  SmallVector<Value> margins;
  for (auto [value, interval] : intervals)
    addTests(builder, widen(value), interval, margins);
  if (Value all = combine<arith::OrIOp>(builder, margins))
    masks.push_back(arith::CmpIOp::create(
        builder, arith::CmpIPredicate::sge, all,
        arith::ConstantOp::create(builder,
                                  builder.getZeroAttr(all.getType()))));
  Value passed = combine<arith::AndIOp>(builder, masks);
  conditions.clear();
  intervals.clear();
  masks.assign(passed ? 1 : 0, passed);
  return passed;
}

} // namespace toolc
