// Loops in speculative clones. Ranges and accumulators stay in registers.

#include "dialects/expr/Conversions/Emitter.h"
#include "runtime/expr/Containers.h"

#include "llvm/Support/SaveAndRestore.h"

#include <cmath>

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Tag;
using toolc::calc::Walk;
using enum toolc::calc::Primitive;

namespace toolc::expr {

static calc::Primitive reductionOf(GatherOp op) {
  if (op.isFold())
    return Reduce;
  return op.getReduction() && op.getNumOperands() == 0
             ? calc::findBuiltin(*op.getReduction())->traits.primitive
             : None;
}

bool suitsSpeculation(GatherOp op) { return reductionOf(op) != None; }

bool isOnlyWalked(ApplyOp op) {
  auto loop = op->hasOneUse() ? dyn_cast<ForOp>(*op->user_begin()) : nullptr;
  if (!loop || op.getPrimitive() != calc::Primitive::Range)
    return false;
  Operation *owner = loop->getParentOp();
  return loop->getBlock() == op->getBlock() ||
         (isa<GatherOp>(owner) && owner->getBlock() == op->getBlock());
}

/// What leaves the first element as it is, when combined with it.
Dynamic Emitter::identityOf(calc::Primitive reduction, Kinds elements) {
  if (elements == Kinds::real)
    return makeReal(builder.number(reduction == Product ? 1
                                   : reduction == Min   ? INFINITY
                                   : reduction == Max   ? -INFINITY
                                                        : -0.0));
  return make(Tag::Integer,
              builder.integer(reduction == Min ? INT64_MAX
                              : reduction == Max
                                  ? INT64_MIN
                                  : reduction == Product || reduction == All));
}

Dynamic Emitter::lowerSpeculativeGather(GatherOp op) {
  calc::Primitive reduction = reductionOf(op);
  if (reduction == None)
    return bailOut();
  Gathering own{op,
                reduction,
                nullptr,
                builder.stackSlot(i64),
                builder.stackSlot(i64),
                builder.stackSlot(i64)};
  llvm::SaveAndRestore restore(gathering, &own);
  if (op.isFold()) {
    Dynamic first = narrowTo(values.lookup(op.getOperand(0)), registerKinds);
    own.kinds = assumed(op, first.kinds) | first.kinds;
    setPartial(first);
    lower(*op.getBody());
    return partial(own.kinds);
  }

  auto start = LLVM::StoreOp::create(builder, builder.integer(0), own.count);
  lower(*op.getBody());
  {
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPoint(start);
    setPartial(identityOf(reduction, own.kinds));
  }
  Value count = load(own.count, 0),
        isEmpty = compare(IntPredicate::eq, count, 0);
  if (reduction == Length)
    return make(Tag::Integer, count);
  if (reduction == Any || reduction == All)
    return make(Tag::Boolean, load(own.payload, 0));
  if (own.kinds == Kinds::never)
    return bailOut();
  if (reduction == Sum || reduction == Product)
    return choose(
        isEmpty, anyKind, [&] { return identityOf(reduction, Kinds::integer); },
        [&] { return partial(own.kinds); });
  ensure(compare(IntPredicate::ne, count, 0), nullptr);
  if (reduction != Mean)
    return partial(own.kinds);
  Dynamic sum = narrowTo(partial(own.kinds), Kinds::real);
  return sum.is(Kinds::never)
             ? sum
             : onReals(Divide, realOf(sum), widen(make(Tag::Integer, count)),
                       nullptr)
                   ->result;
}

void Emitter::emitSpeculatively(const Dynamic &given) {
  calc::Primitive reduction = gathering->primitive;
  Dynamic element = narrowTo(given, registerKinds);
  if (element.is(Kinds::never))
    return;
  if (reduction == Reduce) {
    confirm(gathering->op, element.kinds);
    return setPartial(element);
  }
  Value count = load(gathering->count, 0);
  LLVM::StoreOp::create(
      builder, arith::AddIOp::create(builder, count, builder.integer(1)),
      gathering->count);
  if (reduction == Length)
    return;
  if (reduction == Any || reduction == All)
    return setPartial(onIntegers(reduction == Any ? BitOr : BitAnd,
                                 load(gathering->payload, 0),
                                 makeBoolean(truthOf(element)).payload, nullptr)
                          ->result);

  bool picks = reduction == Min || reduction == Max;
  if (!picks && element.is(Kinds::boolean))
    element = make(Tag::Integer, element.payload);
  element = narrowTo(element, Kinds::integer | Kinds::real);
  // A kernel's results and the ordinary loop's both come here.
  Kinds kinds = assumed(gathering->op, element.kinds) | element.kinds;
  confirm(gathering->op, kinds);
  gathering->kinds = kinds;
  auto combine = [&] {
    return compute(picks                  ? reduction
                   : reduction == Product ? Multiply
                                          : Add,
                   partial(kinds), element, nullptr, anyKind,
                   [&] { return bailOut(); });
  };
  setPartial(kinds == (Kinds::integer | Kinds::real)
                 ? choose(
                       compare(IntPredicate::eq, count, 0), anyKind,
                       [&] { return element; }, combine)
                 : combine());
}

/// Fills `walk` for a range that is written or constant, and of integers.
bool Emitter::walkIntegers(Value sequence, Value walk) {
  Value first, step, size;
  const calc::Value *known = constantOf(sequence);
  auto written = sequence.getDefiningOp<ApplyOp>();
  if (known && known->is(Tag::Range) &&
      known->as<calc::Range>().elementTag == Tag::Integer) {
    const auto &range = known->as<calc::Range>();
    first = builder.integer(range.start.asInteger());
    step = builder.integer(range.step.asInteger());
    size = builder.integer(range.size);
  } else if (written && !values.contains(sequence)) {
    auto bound = [&](unsigned i) {
      return narrowTo(values.lookup(written.getOperand(i)), Kinds::integer)
          .payload;
    };
    auto require = [&](const Attempt &attempt) {
      ensure(attempt.valid, nullptr);
      return attempt.result.payload;
    };
    Value one = builder.integer(1);
    first = bound(0);
    step = written.getNumOperands() > 2 ? bound(2) : one;
    Value span = require(checked(Subtract, bound(1), first));
    ensure(both(compare(IntPredicate::ne, step, 0),
                compare(IntPredicate::ne, span, INT64_MIN)),
           nullptr);
    Value isBackward =
        both(compare(IntPredicate::slt,
                     arith::XOrIOp::create(builder, span, step), 0),
             compare(IntPredicate::ne, span, 0));
    size = arith::SelectOp::create(
        builder, isBackward, builder.integer(0),
        require(
            checked(Add, arith::DivSIOp::create(builder, span, step), one)));
  } else {
    return false;
  }
  for (auto [word, value] :
       {std::pair{Walk::KindWord, builder.integer(Walk::Integers)},
        {Walk::Size, size},
        {Walk::First, first},
        {Walk::Step, step}})
    LLVM::StoreOp::create(builder, value, builder.offset(walk, i64, word));
  return true;
}

void Emitter::lowerSpeculativeFor(ForOp op) {
  Value walk = builder.stackSlot(i64, Walk::WordCount);
  Dynamic sequence = values.lookup(op.getSequence());
  Kinds elements = kindsOf(op) & registerKinds;
  requireRoom(0);
  if (walkIntegers(op.getSequence(), walk)) {
    elements &= Kinds::integer;
    sequence.kinds = Kinds::range;
  } else if (mayBe(sequence.kinds, Kinds::vector | Kinds::range)) {
    callRuntime("peek", {}, {sequence.tag, sequence.payload, walk});
    ensure(compare(IntPredicate::ne, load(walk, Walk::KindWord), Walk::Other),
           nullptr);
  } else {
    bailOut();
    return;
  }
  runLoop(op, {walk, sequence.kinds, elements});
}

} // namespace toolc::expr
