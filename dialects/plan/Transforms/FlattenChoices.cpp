#include "dialects/plan/Transforms/FlattenChoices.h"

#include "dialects/plan/IR/Inlining.h"
#include "dialects/plan/Passes.h"

using namespace mlir;

namespace toolc::plan {

#define GEN_PASS_DEF_FLATTENCHOICESPASS
#include "dialects/plan/Passes.h.inc"

/// Whether `op` holds too many ops to stay whole in one piece of a plan.
static bool isLarge(Operation *op) {
  constexpr unsigned mostOps = 64;
  unsigned count = 0;
  return op
      ->walk<WalkOrder::PreOrder>([&](Operation *) {
        return ++count > mostOps ? WalkResult::interrupt()
                                 : WalkResult::advance();
      })
      .wasInterrupted();
}

namespace {

/// Works from the outermost op inwards, so that each op moves just once. In all
/// that follows, a null condition for where an op runs means everywhere.
class Flattener {
public:
  explicit Flattener(DefOp plan) : builder(plan.getLoc(), plan.getContext()) {
    visitRegions(plan);
  }

  void run() {
    while (!pending.empty()) {
      auto [op, active] = pending.pop_back_val();
      builder.setInsertionPoint(op);
      builder.setLoc(op->getLoc());
      if (auto choice = dyn_cast<CondOp>(op)) {
        replace(op, flattenCond(choice, active));
      } else if (isa<AndOp, OrOp>(op) && isLarge(op)) {
        replace(op, flattenLogic(op, active));
      } else {
        visitRegions(op);
        if (active && !isMemoryEffectFree(op))
          mask(op, active);
      }
    }
  }

private:
  void visitRegions(Operation *op) {
    for (Region &region : op->getRegions())
      for (Operation &inner : region.front())
        if (inner.getNumRegions())
          pending.emplace_back(&inner, nullptr);
  }

  static void replace(Operation *op, Value value) {
    op->getResult(0).replaceAllUsesWith(value);
    op->erase();
  }

  Value negate(Value condition) {
    return arith::XOrIOp::create(builder, condition,
                                 arith::ConstantIntOp::create(builder, 1, 1));
  }

  Value both(Value a, Value b) {
    return a ? arith::AndIOp::create(builder, a, b) : b;
  }

  /// Moves the ops of `region` to where the builder stands, and returns what it
  /// yields. `active` is called only if one of the ops may fail.
  Value hoist(Region &region, function_ref<Value()> active) {
    std::optional<Value> condition;
    for (Operation &op :
         llvm::make_early_inc_range(region.front().without_terminator())) {
      if (op.getNumRegions() || !isMemoryEffectFree(&op)) {
        if (!condition)
          condition = active();
        pending.emplace_back(&op, *condition);
      }
      op.moveBefore(builder.getBlock(), builder.getInsertionPoint());
    }
    return yieldedBy(region).front();
  }

  /// Each select follows its own arm, so few values are live at any point.
  Value flattenCond(CondOp choice, Value active) {
    // Whether an earlier condition held, and if so the value of its arm.
    Value settled, chosen;
    auto whereUnsettled = [&] {
      return settled ? both(active, negate(settled)) : active;
    };
    auto takeArm = [&](Region &arm, function_ref<Value()> where) {
      Value value = respell(builder, hoist(arm, where), choice.getType());
      chosen = settled
                   ? arith::SelectOp::create(builder, settled, chosen, value)
                   : value;
    };
    MutableArrayRef<Region> cases = choice.getCases();
    for (; cases.size() > 1; cases = cases.drop_front(2)) {
      Value holds = hoist(cases[0], whereUnsettled);
      takeArm(cases[1], [&] { return both(whereUnsettled(), holds); });
      settled = settled ? arith::OrIOp::create(builder, settled, holds) : holds;
    }
    takeArm(cases[0], whereUnsettled);
    return chosen;
  }

  Value flattenLogic(Operation *op, Value active) {
    Value left = op->getOperand(0);
    Value right = hoist(op->getRegion(0), [&] {
      return both(active, isa<AndOp>(op) ? left : negate(left));
    });
    if (isa<AndOp>(op))
      return arith::AndIOp::create(builder, left, right);
    return arith::OrIOp::create(builder, left, right);
  }

  void mask(Operation *op, Value active) {
    Value result = op->getResult(0);
    auto masked = MaskedOp::create(builder, result.getType(), active);
    result.replaceAllUsesWith(masked);
    Block *body = builder.createBlock(&masked.getBodyRegion());
    op->moveBefore(body, body->end());
    YieldOp::create(builder, result);
  }

  ImplicitLocOpBuilder builder;
  /// Each op with the condition for where it runs. A condition is read before
  /// the op that defines it is replaced, since later ops are taken first.
  SmallVector<std::pair<Operation *, Value>> pending;
};

struct FlattenChoices : impl::FlattenChoicesPassBase<FlattenChoices> {
  void runOnOperation() override {
    for (DefOp plan : getOperation().getOps<DefOp>())
      flattenChoices(plan);
  }
};

} // namespace

void flattenChoices(DefOp plan) { Flattener(plan).run(); }

} // namespace toolc::plan
