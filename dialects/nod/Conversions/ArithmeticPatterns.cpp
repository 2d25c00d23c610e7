#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "dialects/nod/Conversions/Patterns.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;

namespace toolc::nod {

TOOLC_STATISTIC(numTraps, "nod-to-common", "Checks that can trap");

void trapUnless(common::ModuleBuilder &builder, Value condition,
                StringRef reason, StringRef hazard) {
  ++numTraps;
  std::string line;
  llvm::raw_string_ostream stream(line);
  if (auto site = builder.getLoc()->findInstanceOf<FileLineColRange>())
    stream << site.getFilename().getValue() << ':' << site.getStartLine() << ':'
           << site.getStartColumn() << ": ";
  stream << "trap: " << reason;
  auto trap = [&](OpBuilder &, Location) {
    builder.call("toolc_omm_trap", {}, builder.string(line));
    common::UnreachableOp::create(builder);
  };
  common::CheckOp::create(builder, condition, ValueRange(), trap, hazard);
}

Value compareWith(common::ModuleBuilder &builder, IntPredicate predicate,
                  Value value, int64_t constant) {
  return arith::CmpIOp::create(builder, predicate, value,
                               builder.integer(constant));
}

/// Traps on a divisor of zero, and returns a dividend and a divisor that the
/// hardware can divide.
static ValueRange guardDivision(common::ModuleBuilder &builder, Value dividend,
                                Value divisor, StringRef reason) {
  trapUnless(builder, compareWith(builder, IntPredicate::ne, divisor, 0),
             reason, reason);
  // The least i64 over -1 is a fault in hardware. -a / 1 wraps as omm requires.
  auto negate = [&](OpBuilder &, Location) {
    Value negated =
        arith::SubIOp::create(builder, builder.integer(0), dividend);
    common::ResumeOp::create(builder, ValueRange{negated, builder.integer(1)});
  };
  return common::CheckOp::create(
             builder, compareWith(builder, IntPredicate::ne, divisor, -1),
             ValueRange{dividend, divisor}, negate, "divisor of -1")
      .getResults();
}

namespace {

/// For an op that `arith` has as it is, on integers and perhaps on doubles.
template <typename Op, typename IntOp, typename FloatOp = IntOp>
struct BinaryLowering : Lowering<Op> {
  using Lowering<Op>::Lowering;

  LogicalResult
  matchAndRewrite(Op op, typename Op::Adaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    if (op.getType().isF64())
      rewriter.replaceOpWithNewOp<FloatOp>(op, adaptor.getLhs(),
                                           adaptor.getRhs());
    else
      rewriter.replaceOpWithNewOp<IntOp>(op, adaptor.getLhs(),
                                         adaptor.getRhs());
    return success();
  }
};

/// A shift of 64 or more is poison in `arith`, so the amount is masked.
template <typename Op, typename ShiftOp>
struct ShiftLowering : Lowering<Op> {
  using Lowering<Op>::Lowering;

  LogicalResult
  matchAndRewrite(Op op, typename Op::Adaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    common::ModuleBuilder &builder = this->builderAt(op, rewriter);
    Value amount =
        arith::AndIOp::create(builder, adaptor.getRhs(), builder.integer(63));
    rewriter.replaceOpWithNewOp<ShiftOp>(op, adaptor.getLhs(), amount);
    return success();
  }
};

struct DivLowering : Lowering<DivOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(DivOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    if (op.getType().isF64()) {
      rewriter.replaceOpWithNewOp<arith::DivFOp>(op, adaptor.getLhs(),
                                                 adaptor.getRhs());
      return success();
    }
    ValueRange safe = guardDivision(builderAt(op, rewriter), adaptor.getLhs(),
                                    adaptor.getRhs(), "division by zero");
    rewriter.replaceOpWithNewOp<arith::DivSIOp>(op, safe[0], safe[1]);
    return success();
  }
};

struct RemLowering : Lowering<RemOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(RemOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    ValueRange safe = guardDivision(builderAt(op, rewriter), adaptor.getLhs(),
                                    adaptor.getRhs(), "remainder by zero");
    rewriter.replaceOpWithNewOp<arith::RemSIOp>(op, safe[0], safe[1]);
    return success();
  }
};

struct NegLowering : Lowering<NegOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(NegOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    if (op.getType().isF64())
      rewriter.replaceOpWithNewOp<arith::NegFOp>(op, adaptor.getOperand());
    else
      rewriter.replaceOpWithNewOp<arith::SubIOp>(
          op, builderAt(op, rewriter).integer(0), adaptor.getOperand());
    return success();
  }
};

struct CompareLowering : Lowering<CompareOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(CompareOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    Value holds;
    if (op.getLhs().getType().isF64())
      holds =
          arith::CmpFOp::create(rewriter, op.getLoc(), op.getFloatPredicate(),
                                adaptor.getLhs(), adaptor.getRhs());
    else
      holds = arith::CmpIOp::create(rewriter, op.getLoc(), op.getIntPredicate(),
                                    adaptor.getLhs(), adaptor.getRhs());
    rewriter.replaceOpWithNewOp<arith::ExtUIOp>(op, op.getType(), holds);
    return success();
  }
};

struct ToIntegerLowering : Lowering<ToIntegerOp> {
  using Lowering::Lowering;

  LogicalResult
  matchAndRewrite(ToIntegerOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    common::ModuleBuilder &builder = builderAt(op, rewriter);
    Value number = adaptor.getOperand();
    Value above = arith::CmpFOp::create(builder, arith::CmpFPredicate::OGE,
                                        number, builder.number(-0x1p63));
    Value below = arith::CmpFOp::create(builder, arith::CmpFPredicate::OLT,
                                        number, builder.number(0x1p63));
    trapUnless(builder, arith::AndIOp::create(builder, above, below),
               "i64_of_f64 of NaN or of a number outside the range of i64",
               "number outside the range of `i64`");
    rewriter.replaceOpWithNewOp<arith::FPToSIOp>(op, op.getType(), number);
    return success();
  }
};

} // namespace

void populateArithmeticPatterns(const TypeConverter &types,
                                common::ModuleBuilder &module,
                                RewritePatternSet &patterns) {
  patterns.add<
      BinaryLowering<AddOp, arith::AddIOp, arith::AddFOp>,
      BinaryLowering<SubOp, arith::SubIOp, arith::SubFOp>,
      BinaryLowering<MulOp, arith::MulIOp, arith::MulFOp>,
      BinaryLowering<AndOp, arith::AndIOp>, BinaryLowering<OrOp, arith::OrIOp>,
      BinaryLowering<XorOp, arith::XOrIOp>, ShiftLowering<LslOp, arith::ShLIOp>,
      ShiftLowering<LsrOp, arith::ShRUIOp>,
      ShiftLowering<AsrOp, arith::ShRSIOp>, DivLowering, RemLowering,
      NegLowering, CompareLowering, ToIntegerLowering>(types, module);
}

} // namespace toolc::nod
