#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/Matchers.h"
#include "mlir/Transforms/GreedyPatternRewriteDriver.h"

#include <limits>

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_EXACTCANONICALIZEPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numDivisions, "exact-canonicalize",
                "Divisions made into products");
TOOLC_STATISTIC(numPowers, "exact-canonicalize",
                "Powers made into one IEEE operation");

/// Both round the same real number, as long as the reciprocal is exact.
static LogicalResult multiplyByReciprocal(arith::DivFOp op,
                                          PatternRewriter &rewriter) {
  FloatAttr divisor;
  if (!matchPattern(op.getRhs(), m_Constant(&divisor)))
    return failure();
  APFloat reciprocal = divisor.getValue();
  if (!divisor.getValue().getExactInverse(&reciprocal))
    return failure();
  Value factor = arith::ConstantOp::create(
      rewriter, op.getLoc(), rewriter.getFloatAttr(op.getType(), reciprocal));
  rewriter.replaceOpWithNewOp<arith::MulFOp>(op, op.getLhs(), factor);
  ++numDivisions;
  return success();
}

/// A power that is a single IEEE operation has that operation's result, since
/// our `pow` is correctly rounded too.
static LogicalResult expandSimplePower(common::MathOp op,
                                       PatternRewriter &rewriter) {
  FloatAttr constant;
  if (op.getFunction() != common::MathFunction::pow ||
      !matchPattern(op.getOperand(1), m_Constant(&constant)))
    return failure();

  Location loc = op.getLoc();
  auto number = [&](double value) -> Value {
    return arith::ConstantOp::create(rewriter, loc,
                                     rewriter.getF64FloatAttr(value));
  };
  Value base = op.getOperand(0);
  double exponent = constant.getValueAsDouble();
  if (exponent == 1) {
    rewriter.replaceOp(op, base);
  } else if (exponent == 2) {
    rewriter.replaceOpWithNewOp<arith::MulFOp>(op, base, base);
  } else if (exponent == -1) {
    rewriter.replaceOpWithNewOp<arith::DivFOp>(op, number(1), base);
  } else if (exponent == 0.5) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    Value root = mlir::math::AbsFOp::create(
        rewriter, loc, mlir::math::SqrtOp::create(rewriter, loc, base));
    Value isLowest = arith::CmpFOp::create(
        rewriter, loc, arith::CmpFPredicate::OEQ, base, number(-infinity));
    rewriter.replaceOpWithNewOp<arith::SelectOp>(op, isLowest, number(infinity),
                                                 root);
  } else {
    return failure();
  }
  ++numPowers;
  return success();
}

namespace {
struct ExactCanonicalize : impl::ExactCanonicalizePassBase<ExactCanonicalize> {
  LogicalResult initialize(MLIRContext *context) override {
    // Upstream's patterns are exact unless an op has fast-math flags, and no
    // importer sets any.
    RewritePatternSet all(context);
    for (Dialect *dialect : context->getLoadedDialects())
      dialect->getCanonicalizationPatterns(all);
    // Those of branches can cut a loop off and then merge its blocks, leaving
    // an op that uses its own result, on which folding never ends. LLVM tidies
    // branches.
    for (RegisteredOperationName op : context->getRegisteredOperations())
      if (op.getDialectNamespace() != "cf")
        op.getCanonicalizationPatterns(all, context);
    all.add(multiplyByReciprocal);
    all.add(expandSimplePower);
    patterns = std::move(all);
    return success();
  }

  void runOnOperation() override {
    GreedyRewriteConfig config;
    config.setUseTopDownTraversal();
    // Merging blocks would turn each failure path's constants into arguments.
    config.setRegionSimplificationLevel(GreedySimplifyRegionLevel::Normal);
    // The IR is valid whether or not this converges.
    (void)applyPatternsGreedily(getOperation(), patterns, config);
  }

  FrozenRewritePatternSet patterns;
};
} // namespace

} // namespace toolc
