#include "dialects/expr/Conversions/Emitter.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Primitive;
using toolc::calc::Tag;
using toolc::calc::Walk;

namespace toolc::expr {

Dynamic Emitter::partial(Kinds kinds) {
  Dynamic value{load(gathering->tag, 0), load(gathering->payload, 0), kinds};
  return unpack(pack(value, kinds), kinds);
}

void Emitter::setPartial(const Dynamic &value) {
  LLVM::StoreOp::create(builder, value.tag, gathering->tag);
  LLVM::StoreOp::create(builder, value.payload, gathering->payload);
}

Dynamic Emitter::lowerGather(GatherOp op) {
  const calc::Builtin *row =
      op.getReduction() ? calc::findBuiltin(*op.getReduction()) : nullptr;
  Gathering own{op,
                row ? row->traits.primitive : Primitive::Vector,
                nullptr,
                builder.stackSlot(i64),
                builder.stackSlot(i64),
                builder.stackSlot(i64)};
  llvm::SaveAndRestore restore(gathering, &own);
  SmallVector<Dynamic> arguments = operandsOf(op.getOperands());
  Dynamic none = make(Tag::None, builder.integer(0));
  if (op.isFold()) {
    if (!isWithin(kindsOf(op), flatKinds)) {
      ++poolCalls;
      own.object =
          callRuntime("box", {i64, i64}, {state, none.tag, none.payload})[1];
    }
    setPartial(arguments[0]);
    lower(*op.getBody());
    return partial(kindsOf(op));
  }

  arguments.insert(arguments.begin(), none);
  own.object = ask("start", Kinds::internal,
                   {row ? rowOf(*row) : builder.integer(-1), spill(arguments),
                    builder.integer(arguments.size())})
                   .payload;
  setPartial(none);
  LLVM::StoreOp::create(builder, builder.integer(0), own.count);
  lower(*op.getBody());
  Dynamic last = partial(anyKind);
  return ask("finish", kindsOf(op),
             {own.object, last.tag, last.payload, load(own.count, 0)});
}

void Emitter::emit(const Dynamic &element) {
  if (speculation)
    return emitSpeculatively(element);
  if (gathering->op.isFold()) {
    if (gathering->object)
      ensure(has(element, flatKinds), [&] {
        callRuntime("set", {},
                    {gathering->object, element.tag, element.payload});
      });
    return setPartial(element);
  }
  LLVM::StoreOp::create(builder,
                        arith::AddIOp::create(builder,
                                              load(gathering->count, 0),
                                              builder.integer(1)),
                        gathering->count);
  Primitive primitive = gathering->primitive;
  if (primitive == Primitive::Length)
    return;

  llvm::SaveAndRestore site(current, gathering->op.getOperation());
  constexpr Kinds lent = Kinds::none | Kinds::integer | Kinds::real;
  Dynamic before = partial(lent);
  auto slow = [&] {
    return ask("add", lent,
               {gathering->object, before.tag, before.payload, element.tag,
                element.payload});
  };
  bool picks = primitive == Primitive::Min || primitive == Primitive::Max;
  if (primitive == Primitive::Sum || primitive == Primitive::Mean ||
      primitive == Primitive::Product)
    primitive =
        primitive == Primitive::Product ? Primitive::Multiply : Primitive::Add;
  else if (!picks)
    return setPartial(slow());

  auto attempt = [&](std::optional<Attempt> tried, Value applies) {
    return unless(both(applies, tried->valid), tried->result, lent, slow);
  };
  auto withIntegers = [&] {
    return attempt(
        onIntegers(primitive, before.payload, element.payload, nullptr),
        both(has(before, Kinds::integer), has(element, Kinds::integer)));
  };
  auto withReals = [&] {
    return attempt(
        onReals(primitive, realOf(before), widen(element), nullptr),
        both(has(before, Kinds::real),
             has(element, picks ? Kinds::real : Kinds::real | Kinds::integer)));
  };
  if (!isHot)
    setPartial(slow());
  else if (!mayBe(element.kinds, Kinds::real) ||
           !mayBe(element.kinds, Kinds::integer))
    setPartial(mayBe(element.kinds, Kinds::real) ? withReals()
                                                 : withIntegers());
  else
    setPartial(choose(has(before, Kinds::real), lent, withReals, withIntegers));
}

void Emitter::loop(Value begin, Value end, int64_t step,
                   function_ref<void(Value)> body) {
  auto op = scf::ForOp::create(builder, begin, end, builder.integer(step));
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToStart(op.getBody());
  body(op.getInductionVar());
}

void Emitter::runElements(ForOp op, const Walking &walking, Value begin,
                          Value end) {
  auto [walk, sequence, kinds] = walking;
  Value kind = load(walk, Walk::KindWord), first = load(walk, Walk::First),
        step = load(walk, Walk::Step);
  Value scale = load(walk, Walk::Scale, f64),
        mark = load(state, calc::State::PoolSize);
  Dynamic none = make(Tag::None, builder.integer(0));
  loop(begin, end, 1, [&](Value index) {
    size_t before = poolCalls;
    // Each way of walking is tried only if the kinds allow it.
    auto way = [&](bool isPossible, Walk::Kind which, Thunk quick,
                   Thunk otherwise) {
      if (!isHot || !isPossible)
        return otherwise();
      Value is = LLVM::ExpectOp::create(builder,
                                        compare(IntPredicate::eq, kind, which),
                                        builder.integer(1, 1));
      return choose(is, kinds, quick, otherwise);
    };
    auto other = [&] {
      return speculation ? bailOut() : ask("element", kinds, {walk, index});
    };
    auto flat = [&] {
      return way(
          mayBe(sequence, Kinds::vector) && mayBe(kinds, registerKinds),
          Walk::Flat,
          [&] {
            Value data = LLVM::IntToPtrOp::create(builder, ptr, first, nullptr);
            return Dynamic{step,
                           load(LLVM::GEPOp::create(builder, ptr, i64, data,
                                                    ValueRange(index)),
                                0),
                           kinds & registerKinds};
          },
          other);
    };
    auto doubles = [&] {
      return way(
          mayBe(sequence, Kinds::range) && mayBe(kinds, Kinds::real),
          Walk::Doubles,
          [&] {
            Value offset = arith::MulFOp::create(
                builder, arith::SIToFPOp::create(builder, f64, index),
                realOf({{}, step}));
            return makeReal(arith::DivFOp::create(
                builder,
                arith::AddFOp::create(builder, realOf({{}, first}), offset),
                scale));
          },
          flat);
    };
    values[op.getBody()->getArgument(0)] = way(
        mayBe(sequence, Kinds::range) && mayBe(kinds, Kinds::integer),
        Walk::Integers,
        [&] {
          return make(
              Tag::Integer,
              arith::AddIOp::create(
                  builder, first, arith::MulIOp::create(builder, index, step)));
        },
        doubles);
    lower(*op.getBody());
    if (poolCalls > before)
      releaseTo(mark, none);
  });
}

void Emitter::lowerFor(ForOp op) {
  llvm::SaveAndRestore hot(isHot, module.inlines);
  Dynamic sequence = values.lookup(op.getSequence());
  Value walk = builder.stackSlot(i64, Walk::WordCount);
  ++poolCalls;
  callRuntime("walk", {},
              {state, where(), sequence.tag, sequence.payload, walk});
  Value size = load(walk, Walk::Size);
  if (gathering->primitive == Primitive::Vector &&
      isa<EmitOp>(op.getBody()->back()))
    callRuntime("expect", {}, {state, where(), size});
  runLoop(op, {walk, sequence.kinds, kindsOf(op)});
}

void Emitter::runLoop(ForOp op, const Walking &walking) {
  Value size = load(walking.walk, Walk::Size);
  if (std::optional<Kernel> kernel =
          isHot ? buildKernel(op, walking.elements) : std::nullopt)
    return runChunks(op, *kernel, walking, size);
  runElements(op, walking, builder.integer(0), size);
}

} // namespace toolc::expr
