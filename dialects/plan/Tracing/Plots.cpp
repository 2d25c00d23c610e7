#include "dialects/plan/Tracing/Plots.h"

#include "dialects/plan/Transforms/InlineCalls.h"

#include "mlir/IR/IRMapping.h"
#include "llvm/Support/MathExtras.h"

using namespace mlir;

namespace toolc::plan {

/// For all the plots of a plan. It bounds what they add to compiling it.
static constexpr size_t mostOps = 100'000;

/// The ops of the plan's own block that `plot` needs, in order, as far back as
/// the variables, which it adds to `inputs`.
static SmallVector<Operation *> sliceOf(PlotOp plot, SetVector<Value> &inputs) {
  SetVector<Operation *> needed;
  needed.insert(plot);
  for (size_t i = 0; i < needed.size(); ++i)
    needed[i]->walk([&](Operation *user) {
      for (Value operand : user->getOperands()) {
        if (nameOf(operand))
          inputs.insert(operand);
        else if (operand.getParentBlock() == plot->getBlock())
          needed.insert(operand.getDefiningOp());
      }
    });
  SmallVector<Operation *> ops(llvm::drop_begin(needed));
  llvm::sort(ops,
             [](Operation *a, Operation *b) { return a->isBeforeInBlock(b); });
  return ops;
}

namespace {
/// A plan that starts as a copy of some ops of another.
struct SlicedPlan {
  SlicedPlan(Location location, const Twine &name, ArrayRef<Value> inputs,
             ArrayRef<Operation *> ops)
      : builder(location, location.getContext()) {
    ArrayAttr none = builder.getArrayAttr({});
    plan = DefOp::create(builder, name.str(), none, none, none);
    builder.createBlock(&plan.getBodyRegion());
    for (Value input : inputs)
      mapping.map(input, addParameter(input.getType()));
    for (Operation *op : ops)
      builder.clone(*op, mapping);
  }

  Value addParameter(Type type) {
    parameters.push_back(builder.getAttr<ParameterAttr>(
        builder.getStringAttr("p" + Twine(parameters.size())), Attribute(),
        StringAttr()));
    return plan.getBody()->addArgument(type, builder.getLoc());
  }

  void addOutput(StringRef name, Value value) {
    auto quantity = dyn_cast<QuantityType>(value.getType());
    OutputOp::create(builder, name, value, name,
                     quantity ? builder.getStringAttr(quantity.getText())
                              : nullptr,
                     /*isQuantity=*/quantity != nullptr);
  }

  DefOp finish(SymbolTable &symbols) {
    plan.setParametersAttr(builder.getArrayAttr(parameters));
    inlineApplies(plan);
    symbols.insert(plan);
    return plan;
  }

  ImplicitLocOpBuilder builder;
  DefOp plan;
  IRMapping mapping;
  SmallVector<Attribute> parameters;
};
} // namespace

PlotPlans PlotExtractor::extract(PlotOp plot, SetVector<Value> &inputs) {
  if (opCount > mostOps)
    return {};
  SmallVector<Operation *> ops = sliceOf(plot, inputs);
  auto function = plot.getFunction().getDefiningOp<FnOp>();
  opCount = llvm::SaturatingAdd(opCount, sizes.of(plot).inlined,
                                sizes.of(function).inlined);
  for (Operation *op : ops)
    opCount = llvm::SaturatingAdd(
        opCount, isa<FnOp>(op) ? sizes.of(op).own : sizes.of(op).inlined);
  if (opCount > mostOps)
    return {};

  std::string name = (plot->getParentOfType<DefOp>().getSymName() + ".plot" +
                      Twine(plotCount++))
                         .str();
  SlicedPlan ends(plot.getLoc(), name + ".ends", inputs.getArrayRef(), ops);
  for (Operation &op : plot.getBody()->without_terminator())
    ends.builder.clone(op, ends.mapping);
  ends.addOutput("from", ends.mapping.lookup(yieldedBy(plot.getEnds())[0]));
  ends.addOutput("to", ends.mapping.lookup(yieldedBy(plot.getEnds())[1]));

  SlicedPlan curve(plot.getLoc(), name + ".curve", inputs.getArrayRef(), ops);
  FunctionType type = function.getType();
  Value y =
      ApplyOp::create(curve.builder, type.getResult(0),
                      curve.mapping.lookup(plot.getFunction()),
                      curve.addParameter(type.getInput(0)), function.getName());
  if (y.getType().isInteger())
    y = arith::SIToFPOp::create(curve.builder, curve.builder.getF64Type(), y);
  curve.addOutput("y", y);
  return {ends.finish(symbols), curve.finish(symbols)};
}

} // namespace toolc::plan
