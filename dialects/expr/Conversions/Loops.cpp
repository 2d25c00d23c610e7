// Each of the three loops fills a `calc::Walk` in its own way, and then they
// all go through it alike.

#include "dialects/expr/Conversions/Lowering.h"
#include "dialects/expr/FastPaths.h"
#include "runtime/expr/Containers.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Tag;
using toolc::calc::Walk;

namespace toolc::expr {

namespace {
struct Traversal {
  LoopOpInterface loop;
  /// The address of the `calc::Walk`.
  Value walk;
  /// The sorts of sequence whose elements are read in place.
  Kinds inPlace;
  /// Gets any other element, by its index.
  function_ref<Tagged(Value)> otherElement;
};

/// The words of a `calc::Walk` that say how to find an element.
struct Stride {
  Value kind, first, step, scale;
};
} // namespace

static Tagged elementAt(Lowering &at, const Traversal &traversal,
                        const Stride &stride, Kinds kinds, Value index) {
  common::ModuleBuilder &builder = at.builder;
  // Each way of walking is tried only if the kinds allow it.
  auto way = [&](Walk::Kind which, Kinds sequence, Kinds elements,
                 ValueBuilder::Thunk quick, ValueBuilder::Thunk otherwise) {
    if (!mayBe(traversal.inPlace, sequence) || !mayBe(kinds, elements))
      return otherwise();
    return at.choose(
        at.likely(at.compare(IntPredicate::eq, stride.kind, which)), kinds,
        quick, otherwise);
  };
  auto ofIntegers = [&] {
    Value offset = arith::MulIOp::create(builder, index, stride.step);
    return at.makeInteger(arith::AddIOp::create(builder, stride.first, offset));
  };
  auto ofDoubles = [&] {
    auto asDouble = [&](Value bits) {
      return arith::BitcastOp::create(builder, at.f64, bits);
    };
    Value position = arith::SIToFPOp::create(builder, at.f64, index);
    Value offset =
        arith::MulFOp::create(builder, position, asDouble(stride.step));
    return at.makeReal(arith::DivFOp::create(
        builder, arith::AddFOp::create(builder, asDouble(stride.first), offset),
        stride.scale));
  };
  auto ofVector = [&] {
    return Tagged{stride.step,
                  at.loadElement(at.toPointer(stride.first), index, at.i64),
                  kinds & registerKinds};
  };
  return way(Walk::Integers, Kinds::range, Kinds::integer, ofIntegers, [&] {
    return way(Walk::Doubles, Kinds::range, Kinds::real, ofDoubles, [&] {
      return way(Walk::Flat, Kinds::vector, registerKinds, ofVector,
                 [&] { return traversal.otherElement(index); });
    });
  });
}

/// Runs the loop's own block on the elements from `begin` to before `end`.
static void runElements(Lowering &at, const Traversal &traversal, Value begin,
                        Value end) {
  Value walk = traversal.walk;
  Stride stride{at.load(walk, Walk::KindWord), at.load(walk, Walk::First),
                at.load(walk, Walk::Step), at.load(walk, Walk::Scale, at.f64)};
  Region &body = traversal.loop->getRegion(0);
  Kinds kinds = kindsOf(body.getArgument(0));
  Scope inner = at.scope;
  inner.runsOften = at.module.inlines;
  Value mark = at.markPool(at.state());
  auto runOne = [&](Value index) {
    at.place(body, inner, elementAt(at, traversal, stride, kinds, index));
    at.releaseTo(mark, at.makeNone());
  };
  Gathering &gathering = *at.scope.gathering;
  if (gathering.stops)
    at.loopWhile(begin, end, [&] { return gathering.wantsMore(at); }, runOne);
  else
    at.loop(begin, end, 1, runOne);
}

/// Runs the kernel on a chunk of elements at a time, and the loop's own block
/// on each chunk where that fails.
static void runChunks(Lowering &at, const Traversal &traversal, Value size) {
  common::ModuleBuilder &builder = at.builder;
  LoopOpInterface loop = traversal.loop;
  Callee kernel = at.module.callees.lookup(loop.getKernelAttr());
  Value applies = at.compare(IntPredicate::uge, at.scope.room,
                             cast<KernelOp>(kernel.source).getDepth());
  SmallVector<Value> uniforms;
  for (auto [uniform, type] :
       llvm::zip(at.operands(loop.getUniforms()), kernel.type.getInputs())) {
    applies = at.both(applies, at.has(uniform, factOf(type).kinds));
    uniforms.append(at.pack(uniform, factOf(type).kinds));
  }
  Tag elementTag = *onlyTag(factOf(kernel.type.getInputs().back()).kinds);
  Value inputs = builder.stackSlot(at.i64, calc::chunkSize),
        outputs = builder.stackSlot(at.f64, calc::chunkSize);

  auto countFailures = [&](Value begin, Value count) {
    auto fails = [&] { return at.makeInteger(builder.integer(1)); };
    auto runKernel = [&] {
      Value column = at.callRuntime(
          "chunk", at.ptr,
          {traversal.walk, begin, count,
           builder.integer(static_cast<int64_t>(elementTag)), inputs})[0];
      auto map = [&] {
        return at.makeInteger(
            common::MapOp::create(builder, at.i64, kernel.body.getSymName(),
                                  count, uniforms, column, outputs, Value()));
      };
      Value address = LLVM::PtrToIntOp::create(builder, at.i64, column);
      return at.choose(at.compare(IntPredicate::ne, address, 0), Kinds::integer,
                       map, fails);
    };
    constexpr int64_t shortestChunk = 16;
    Value isLong = at.compare(IntPredicate::sge, count, shortestChunk);
    return at.choose(at.both(applies, isLong), Kinds::integer, runKernel, fails)
        .payload;
  };

  // The last step must not overflow, even over a range with no end in reach.
  size = arith::MinSIOp::create(builder, size,
                                builder.integer(INT64_MAX - calc::chunkSize));
  at.loop(builder.integer(0), size, calc::chunkSize, [&](Value begin) {
    Value left = arith::SubIOp::create(builder, size, begin);
    Value count =
        arith::MinSIOp::create(builder, left, builder.integer(calc::chunkSize));
    Value failures = countFailures(begin, count);
    at.when(at.compare(IntPredicate::ne, failures, 0), [&] {
      runElements(at, traversal, begin,
                  arith::AddIOp::create(builder, begin, count));
    });
    at.when(at.compare(IntPredicate::eq, failures, 0),
            [&] { at.scope.gathering->addDoubles(at, outputs, count); });
  });
}

static void run(Lowering &at, Traversal traversal) {
  Value size = at.load(traversal.walk, Walk::Size);
  if (traversal.loop.getKernelAttr())
    runChunks(at, traversal, size);
  else
    runElements(at, traversal, at.builder.integer(0), size);
}

static void lowerFor(Lowering &at, ForOp op) {
  Tagged sequence = at.operand(0);
  Value walk = at.builder.stackSlot(at.i64, Walk::WordCount);
  at.callRuntime(
      "walk", {},
      {at.state(), at.where(), sequence.tag, sequence.payload, walk});
  if (isa<EmitOp>(op.getBody()->back()))
    at.scope.gathering->expect(at, at.load(walk, Walk::Size));
  Kinds elements = kindsOf(op.getBody()->getArgument(0));
  run(at, {op, walk, at.module.inlines ? sequence.kinds : Kinds::never,
           [&](Value index) {
             return at.ask("element", elements, {walk, index});
           }});
}

static void runOverIntegers(Lowering &at, LoopOpInterface loop, Value first,
                            Value step, Value size) {
  Value walk = at.builder.stackSlot(at.i64, Walk::WordCount);
  at.store(at.builder.integer(Walk::Integers), walk, Walk::KindWord);
  at.store(size, walk, Walk::Size);
  at.store(first, walk, Walk::First);
  at.store(step, walk, Walk::Step);
  run(at, {loop, walk, Kinds::range, [&](Value) { return at.bailOut(); }});
}

static void lowerTryFor(Lowering &at, TryForOp op) {
  common::ModuleBuilder &builder = at.builder;
  at.requireRoom(0);
  if (const calc::Value *known = constantOf(op.getSequence());
      known && known->is(Tag::Range) &&
      known->as<calc::Range>().elementTag == Tag::Integer) {
    const auto &range = known->as<calc::Range>();
    Value first = builder.integer(range.start.asInteger()),
          step = builder.integer(range.step.asInteger());
    return runOverIntegers(at, op, first, step, builder.integer(range.size));
  }
  Tagged sequence = at.operand(0);
  Value walk = builder.stackSlot(at.i64, Walk::WordCount);
  at.callRuntime("peek", {}, {sequence.tag, sequence.payload, walk});
  at.require(
      at.compare(IntPredicate::ne, at.load(walk, Walk::KindWord), Walk::Other));
  run(at, {op, walk, sequence.kinds, [&](Value) { return at.bailOut(); }});
}

static void lowerTryCount(Lowering &at, TryCountOp op) {
  common::ModuleBuilder &builder = at.builder;
  at.requireRoom(0);
  Value first = at.operand(0).payload, last = at.operand(1).payload,
        step = at.operand(2).payload;
  auto compute = [&](FastResult (*checked)(const Scalars &), Value x, Value y) {
    FastResult result = checked({builder, {}, OverflowTest::Flag, x, y});
    at.require(result.holds);
    return result.value;
  };
  Value span = compute(checkedSubtract, last, first);
  Value moves = at.compare(IntPredicate::ne, step, 0);
  at.require(at.both(moves, at.compare(IntPredicate::ne, span, INT64_MIN)));
  Value signsDiffer = at.compare(IntPredicate::slt,
                                 arith::XOrIOp::create(builder, span, step), 0);
  Value isEmpty = at.both(signsDiffer, at.compare(IntPredicate::ne, span, 0));
  Value steps = arith::DivSIOp::create(builder, span, step);
  Value count = compute(checkedAdd, steps, builder.integer(1));
  runOverIntegers(
      at, op, first, step,
      arith::SelectOp::create(builder, isEmpty, builder.integer(0), count));
}

void populateLoops(Patterns &patterns) {
  patterns.add(lowerFor);
  patterns.add(lowerTryFor);
  patterns.add(lowerTryCount);
}

} // namespace toolc::expr
