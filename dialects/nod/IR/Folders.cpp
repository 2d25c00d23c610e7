#include "dialects/nod/IR/Nod.h"

#include "mlir/IR/Matchers.h"
#include "mlir/IR/PatternMatch.h"

using namespace mlir;
using namespace toolc::nod;

/// Applies `operation` to two constants. `APInt` wraps, as omm does.
template <typename Operation>
static OpFoldResult foldIntegers(ArrayRef<Attribute> operands,
                                 Operation operation) {
  auto lhs = dyn_cast_if_present<IntegerAttr>(operands[0]);
  auto rhs = dyn_cast_if_present<IntegerAttr>(operands[1]);
  if (!lhs || !rhs)
    return {};
  return IntegerAttr::get(lhs.getType(),
                          operation(lhs.getValue(), rhs.getValue()));
}

template <typename Operation>
static OpFoldResult foldDoubles(ArrayRef<Attribute> operands,
                                Operation operation) {
  auto lhs = dyn_cast_if_present<FloatAttr>(operands[0]);
  auto rhs = dyn_cast_if_present<FloatAttr>(operands[1]);
  if (!lhs || !rhs)
    return {};
  return FloatAttr::get(lhs.getType(),
                        operation(lhs.getValue(), rhs.getValue()));
}

template <typename Operation>
static OpFoldResult foldNumbers(ArrayRef<Attribute> operands,
                                Operation operation) {
  if (OpFoldResult result = foldIntegers(operands, operation))
    return result;
  return foldDoubles(operands, operation);
}

/// A division by zero is left to trap.
template <typename Operation>
static OpFoldResult foldDivision(ArrayRef<Attribute> operands,
                                 Operation operation) {
  if (!operands[1] || matchPattern(operands[1], m_Zero()))
    return {};
  return foldIntegers(operands, operation);
}

static OpFoldResult foldShift(ArrayRef<Attribute> operands,
                              APInt (APInt::*shift)(unsigned) const) {
  return foldIntegers(operands, [&](const APInt &value, const APInt &amount) {
    return (value.*shift)(amount.getZExtValue() & 63);
  });
}

OpFoldResult AddOp::fold(FoldAdaptor adaptor) {
  return foldNumbers(adaptor.getOperands(), std::plus());
}
OpFoldResult SubOp::fold(FoldAdaptor adaptor) {
  return foldNumbers(adaptor.getOperands(), std::minus());
}
OpFoldResult MulOp::fold(FoldAdaptor adaptor) {
  return foldNumbers(adaptor.getOperands(), std::multiplies());
}

OpFoldResult DivOp::fold(FoldAdaptor adaptor) {
  if (getType().isF64())
    return foldDoubles(adaptor.getOperands(), std::divides());
  return foldDivision(adaptor.getOperands(),
                      [](const APInt &a, const APInt &b) { return a.sdiv(b); });
}

OpFoldResult RemOp::fold(FoldAdaptor adaptor) {
  return foldDivision(adaptor.getOperands(),
                      [](const APInt &a, const APInt &b) { return a.srem(b); });
}

OpFoldResult AndOp::fold(FoldAdaptor adaptor) {
  return foldIntegers(adaptor.getOperands(), std::bit_and());
}
OpFoldResult OrOp::fold(FoldAdaptor adaptor) {
  return foldIntegers(adaptor.getOperands(), std::bit_or());
}
OpFoldResult XorOp::fold(FoldAdaptor adaptor) {
  return foldIntegers(adaptor.getOperands(), std::bit_xor());
}
OpFoldResult LslOp::fold(FoldAdaptor adaptor) {
  return foldShift(adaptor.getOperands(), &APInt::shl);
}
OpFoldResult LsrOp::fold(FoldAdaptor adaptor) {
  return foldShift(adaptor.getOperands(), &APInt::lshr);
}
OpFoldResult AsrOp::fold(FoldAdaptor adaptor) {
  return foldShift(adaptor.getOperands(), &APInt::ashr);
}

OpFoldResult NegOp::fold(FoldAdaptor adaptor) {
  if (auto integer = dyn_cast_if_present<IntegerAttr>(adaptor.getOperand()))
    return IntegerAttr::get(getType(), -integer.getValue());
  if (auto number = dyn_cast_if_present<FloatAttr>(adaptor.getOperand()))
    return FloatAttr::get(getType(), -number.getValue());
  return {};
}

OpFoldResult CompareOp::fold(FoldAdaptor adaptor) {
  if (auto lhs = dyn_cast_if_present<FloatAttr>(adaptor.getLhs()))
    if (auto rhs = dyn_cast_if_present<FloatAttr>(adaptor.getRhs()))
      return IntegerAttr::get(getType(), applyCmpPredicate(getFloatPredicate(),
                                                           lhs.getValue(),
                                                           rhs.getValue()));
  return foldIntegers(adaptor.getOperands(),
                      [&](const APInt &a, const APInt &b) {
                        return applyCmpPredicate(getIntPredicate(), a, b);
                      });
}

OpFoldResult ToIntegerOp::fold(FoldAdaptor adaptor) {
  auto number = dyn_cast_if_present<FloatAttr>(adaptor.getOperand());
  if (!number || !(number.getValueAsDouble() >= -0x1p63 &&
                   number.getValueAsDouble() < 0x1p63))
    return {};
  return IntegerAttr::get(getType(),
                          static_cast<int64_t>(number.getValueAsDouble()));
}

OpFoldResult BitcastOp::fold(FoldAdaptor) {
  if (getOperand().getType() == getType())
    return getOperand();
  auto inner = getOperand().getDefiningOp<BitcastOp>();
  return inner && inner.getOperand().getType() == getType() ? inner.getOperand()
                                                            : nullptr;
}

OpFoldResult FieldOp::fold(FoldAdaptor) {
  auto made = getOperand().getDefiningOp<MakeOp>();
  return made ? made.getFields()[getIndex()] : nullptr;
}

OpFoldResult PtrAddOp::fold(FoldAdaptor) {
  return matchPattern(getIndex(), m_Zero()) ? getBase() : nullptr;
}

namespace {
/// A struct that is made of another's fields, in order, is that other. `sroa`
/// leaves one wherever a struct is copied through a slot.
struct ReuseRepackedStruct : OpRewritePattern<MakeOp> {
  using OpRewritePattern::OpRewritePattern;

  LogicalResult matchAndRewrite(MakeOp op,
                                PatternRewriter &rewriter) const override {
    Value whole;
    for (auto [index, value] : llvm::enumerate(op.getFields())) {
      auto field = value.getDefiningOp<FieldOp>();
      if (!field || field.getIndex() != index ||
          (whole && field.getOperand() != whole))
        return failure();
      whole = field.getOperand();
    }
    if (!whole || whole.getType() != op.getType())
      return failure();
    rewriter.replaceOp(op, whole);
    return success();
  }
};

/// A cast of a cast takes the first's operand, so its words are split only
/// once.
struct JoinBitcasts : OpRewritePattern<BitcastOp> {
  using OpRewritePattern::OpRewritePattern;

  LogicalResult matchAndRewrite(BitcastOp op,
                                PatternRewriter &rewriter) const override {
    auto inner = op.getOperand().getDefiningOp<BitcastOp>();
    if (!inner)
      return failure();
    rewriter.replaceOpWithNewOp<BitcastOp>(op, op.getType(),
                                           inner.getOperand());
    return success();
  }
};
} // namespace

void NodDialect::getCanonicalizationPatterns(
    RewritePatternSet &patterns) const {
  patterns.addWithLabel<ReuseRepackedStruct, JoinBitcasts>({patternLabel},
                                                           getContext());
}
