#include "dialects/plan/Transforms/EraseUnits.h"

#include "dialects/plan/IR/Describe.h"
#include "dialects/plan/Passes.h"

#include "mlir/Transforms/DialectConversion.h"

using namespace mlir;

namespace toolc::plan {

#define GEN_PASS_DEF_ERASEUNITSPASS
#include "dialects/plan/Passes.h.inc"

/// Null if `type` is no quantity.
static StringAttr textOf(Type type) {
  auto quantity = dyn_cast<QuantityType>(type);
  return quantity ? StringAttr::get(type.getContext(), quantity.getText())
                  : nullptr;
}

namespace {

struct UnitEraser : TypeConverter {
  UnitEraser() {
    addConversion([](Type type) { return type; });
    addConversion(
        [](QuantityType type) { return Float64Type::get(type.getContext()); });
    addConversion([this](FunctionType type) -> Type {
      SmallVector<Type> inputs, results;
      if (failed(convertTypes(type.getInputs(), inputs)) ||
          failed(convertTypes(type.getResults(), results)))
        return nullptr;
      return type.clone(inputs, results);
    });
  }

  bool hasNoUnits(Operation *op) const {
    if (auto table = dyn_cast<TableOp>(op))
      return llvm::all_of(
          table.getColumns().getAsRange<ColumnAttr>(),
          [&](ColumnAttr column) { return isLegal(column.getType()); });
    return !isa<ConvertOp, OperatorOp>(op) && isLegal(op) &&
           llvm::all_of(op->getRegions(),
                        [&](Region &region) { return isLegal(&region); });
  }
};

struct EraseQuantity : OpConversionPattern<QuantityOp> {
  using Base::Base;

  LogicalResult
  matchAndRewrite(QuantityOp op, OpAdaptor,
                  ConversionPatternRewriter &rewriter) const override {
    rewriter.replaceOpWithNewOp<arith::ConstantOp>(op, op.getValueAttr());
    return success();
  }
};

struct EraseConvert : OpConversionPattern<ConvertOp> {
  using Base::Base;

  LogicalResult
  matchAndRewrite(ConvertOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    units::Conversion conversion = op.getConversion();
    ImplicitLocOpBuilder builder(op.getLoc(), rewriter);
    auto number = [&](double constant) {
      return arith::ConstantOp::create(builder,
                                       builder.getF64FloatAttr(constant));
    };
    Value value = adaptor.getValue();
    if (conversion.addBefore != 0)
      value =
          arith::AddFOp::create(builder, value, number(conversion.addBefore));
    if (conversion.factor != 1 && conversion.divides)
      value = arith::DivFOp::create(builder, value, number(conversion.factor));
    else if (conversion.factor != 1)
      value = arith::MulFOp::create(builder, value, number(conversion.factor));
    if (conversion.addAfter != 0)
      value =
          arith::AddFOp::create(builder, value, number(conversion.addAfter));
    rewriter.replaceOp(op, value);
    return success();
  }
};

struct EraseOperator : OpConversionPattern<OperatorOp> {
  using Base::Base;

  LogicalResult
  matchAndRewrite(OperatorOp op, OpAdaptor adaptor,
                  ConversionPatternRewriter &rewriter) const override {
    ImplicitLocOpBuilder builder(op.getLoc(), rewriter);
    rewriter.replaceOp(
        op, op.getBuiltin().form->build(builder, adaptor.getArguments()));
    return success();
  }
};

struct EraseColumns : OpConversionPattern<TableOp> {
  using Base::Base;

  LogicalResult
  matchAndRewrite(TableOp op, OpAdaptor,
                  ConversionPatternRewriter &rewriter) const override {
    auto columns = llvm::map_to_vector(
        op.getColumns().getAsRange<ColumnAttr>(),
        [&](ColumnAttr column) -> Attribute {
          StringAttr unit = textOf(column.getType());
          return unit ? ColumnAttr::get(getContext(), column.getName(),
                                        rewriter.getF64Type(),
                                        column.getCells(), unit)
                      : column;
        });
    rewriter.modifyOpInPlace(
        op, [&] { op.setColumnsAttr(rewriter.getArrayAttr(columns)); });
    return success();
  }
};

struct EraseParameters : OpConversionPattern<DefOp> {
  using Base::Base;

  LogicalResult
  matchAndRewrite(DefOp op, OpAdaptor,
                  ConversionPatternRewriter &rewriter) const override {
    SmallVector<Attribute> parameters;
    for (auto [parameter, type] :
         llvm::zip_equal(op.getParameters().getAsRange<ParameterAttr>(),
                         op.getArgumentTypes())) {
      StringAttr unit = textOf(type);
      parameters.push_back(
          unit ? ParameterAttr::get(getContext(), parameter.getName(),
                                    parameter.getDefaultValue(),
                                    parameter.getNote(), unit)
               : parameter);
    }
    rewriter.modifyOpInPlace(
        op, [&] { op.setParametersAttr(rewriter.getArrayAttr(parameters)); });
    return rewriter.convertRegionTypes(&op.getBodyRegion(), *typeConverter);
  }
};

/// Any other op does the same to doubles as it does to quantities.
struct Retype : ConversionPattern {
  Retype(const TypeConverter &converter, MLIRContext *context)
      : ConversionPattern(converter, MatchAnyOpTypeTag(), /*benefit=*/0,
                          context) {}

  LogicalResult
  matchAndRewrite(Operation *op, ArrayRef<Value> operands,
                  ConversionPatternRewriter &rewriter) const override {
    OperationState state(op->getLoc(), op->getName());
    if (failed(typeConverter->convertTypes(op->getResultTypes(), state.types)))
      return failure();
    state.addOperands(operands);
    state.addAttributes(op->getAttrs());
    for (unsigned i = 0; i < op->getNumRegions(); ++i)
      state.addRegion();
    Operation *copy = rewriter.create(state);
    for (auto [from, to] :
         llvm::zip_equal(op->getRegions(), copy->getRegions())) {
      rewriter.inlineRegionBefore(from, to, to.end());
      if (failed(rewriter.convertRegionTypes(&to, *typeConverter)))
        return failure();
    }
    rewriter.replaceOp(op, copy);
    return success();
  }
};

} // namespace

/// Writes down what a description would read from the types around `op`.
static void recordUnits(Operation *op) {
  OpBuilder builder(op);
  if (auto output = dyn_cast<OutputOp>(op)) {
    if (isConverted(output))
      recordUnits(FiniteOp::create(builder, op->getLoc(), output.getName(),
                                   output.getValue(),
                                   conversionTextOf(output)));
    return;
  }
  if (isa<VerifyOp, ApplyOp, InvokeOp>(op) ||
      llvm::none_of(op->getOperandTypes(), llvm::IsaPred<QuantityType>) ||
      isMemoryEffectFree(op))
    return;
  op->setDiscardableAttr(
      unitsAttr, builder.getStrArrayAttr(llvm::map_to_vector(
                     op->getOpOperands(),
                     [](OpOperand &operand) { return unitTextOf(operand); })));
}

LogicalResult eraseUnits(Operation *root) {
  UnitEraser converter;
  if (!root->walk([&](Operation *op) {
             return converter.hasNoUnits(op) ? WalkResult::advance()
                                             : WalkResult::interrupt();
           })
           .wasInterrupted())
    return success();
  root->walk(recordUnits);

  MLIRContext *context = root->getContext();
  ConversionTarget target(*context);
  target.markUnknownOpDynamicallyLegal(
      [&](Operation *op) { return converter.hasNoUnits(op); });
  RewritePatternSet patterns(context);
  patterns.add<EraseColumns, EraseConvert, EraseOperator, EraseParameters,
               EraseQuantity, Retype>(converter, context);
  ConversionConfig config;
  config.foldingMode = DialectConversionFoldingMode::Never;
  return applyFullConversion(root, target, std::move(patterns), config);
}

namespace {
struct EraseUnits : impl::EraseUnitsPassBase<EraseUnits> {
  void runOnOperation() override {
    if (failed(eraseUnits(getOperation())))
      signalPassFailure();
  }
};
} // namespace

} // namespace toolc::plan
