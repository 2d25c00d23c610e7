#include "dialects/expr/Transforms/Fuse.h"

#include "dialects/common/Remarks.h"
#include "dialects/expr/Passes.h"
#include "dialects/expr/Transforms/Casts.h"

using namespace mlir;
using toolc::calc::Primitive;

namespace toolc::expr {

#define GEN_PASS_DEF_FUSEPASS
#include "dialects/expr/Passes.h.inc"

TOOLC_STATISTIC(numExpanded, "expr-fuse",
                "Calls of map, filter and reduce that became loops");
TOOLC_STATISTIC(numFused, "expr-fuse", "Vectors that need not be made");

GatherOp producerOf(Value vector, Operation *user) {
  auto gather = vector.getDefiningOp<GatherOp>();
  if (!gather || gather.getReduction() || !vector.hasOneUse() ||
      gather->getBlock() != user->getBlock())
    return nullptr;
  // A kernel stands for its loop's block as that is.
  auto hasKernel = [](Operation *op) {
    auto loop = dyn_cast<ForOp>(op);
    return loop && loop.getKernel();
  };
  return hasKernel(user) || hasKernel(emitOf(gather)->getParentOp()) ? nullptr
                                                                     : gather;
}

static void noteFused(GatherOp producer) {
  ++numFused;
  common::remarkPassed(producer.getLoc(), "expr-fuse",
                       "this vector is never made: its elements are used as "
                       "they come");
}

/// Puts the body of `loop` where its producer emits, and the producer's loops
/// in its place.
static void fuse(ForOp loop, GatherOp producer) {
  noteFused(producer);
  EmitOp emit = emitOf(producer);
  ImplicitLocOpBuilder builder(emit.getLoc(), emit);
  Value element = loop.getBody()->getArgument(0);
  element.replaceAllUsesWith(
      widen(builder, emit.getValue(), element.getType()));
  emit->getBlock()->getOperations().splice(emit->getIterator(),
                                           loop.getBody()->getOperations());
  emit.erase();
  loop->getBlock()->getOperations().splice(loop->getIterator(),
                                           producer.getBody()->getOperations());
  loop.erase();
  producer.erase();
}

static void expandHigherOrder(ApplyOp op) {
  ++numExpanded;
  ImplicitLocOpBuilder builder(op.getLoc(), op);
  Type anything = builder.getType<ValueType>();
  Value function = op.getOperand(0);
  GatherOp producer = producerOf(op.getOperand(1), op);
  bool isFold = op.getPrimitive() == Primitive::Reduce;
  auto gather = GatherOp::create(builder, op.getType(),
                                 isFold ? op.getNameAttr() : nullptr,
                                 op.getOperands().drop_front(2));
  builder.createBlock(&gather.getRegion());
  auto loop = ForOp::create(builder, op.getOperand(1));
  Value element =
      builder.createBlock(&loop.getRegion(), {}, anything, op.getLoc())
          ->getArgument(0);

  SmallVector<Value, 2> arguments = {element};
  if (isFold)
    arguments.insert(arguments.begin(), SoFarOp::create(builder, anything));
  Value result = InvokeOp::create(builder, function, arguments);
  if (op.getPrimitive() == Primitive::Filter)
    builder.createBlock(
        &WhenOp::create(builder, std::exchange(result, element)).getRegion());
  EmitOp::create(builder, result);
  op.replaceAllUsesWith(gather.getResult());
  op.erase();
  if (producer)
    fuse(loop, producer);
}

void fuseInto(ApplyOp consumer, GatherOp producer) {
  noteFused(producer);
  producer->moveBefore(consumer);
  producer.getResult().setType(consumer.getType());
  producer->setLoc(consumer.getLoc());
  producer.setReductionAttr(consumer.getNameAttr());
  producer->setOperands(consumer.getOperands().drop_front());
  consumer.replaceAllUsesWith(producer.getResult());
  consumer.erase();
}

static void fuseReduction(ApplyOp op) {
  const calc::Builtin &row = op.getBuiltin();
  if (!row.traits.accumulate ||
      std::cmp_not_equal(op.getNumOperands(), row.minArguments()))
    return;
  if (GatherOp producer = producerOf(op.getOperand(0), op))
    fuseInto(op, producer);
}

namespace {
struct Fuse : impl::FusePassBase<Fuse> {
  void runOnOperation() override {
    if (getOperation()->hasAttr(fusedAttr))
      return;
    getOperation()->setAttr(fusedAttr, UnitAttr::get(&getContext()));
    // In this order a producer is complete before its consumer is looked at.
    SmallVector<Operation *> consumers;
    getOperation().walk([&](Operation *op) {
      if (isa<ApplyOp, ForOp>(op))
        consumers.push_back(op);
    });
    for (Operation *op : consumers) {
      if (auto loop = dyn_cast<ForOp>(op)) {
        if (GatherOp producer = producerOf(loop.getSequence(), loop))
          fuse(loop, producer);
      } else if (llvm::is_contained(
                     {Primitive::Map, Primitive::Filter, Primitive::Reduce},
                     cast<ApplyOp>(op).getPrimitive())) {
        expandHigherOrder(cast<ApplyOp>(op));
      } else {
        fuseReduction(cast<ApplyOp>(op));
      }
    }
    stopSearches(getOperation());
  }
};
} // namespace

} // namespace toolc::expr
