// Gathers, and the ops within them that feed or read the running result. That
// lives in stack slots, which LLVM turns into registers.

#include "dialects/expr/Conversions/Applications.h"
#include "dialects/expr/IR/Reductions.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Tag;

namespace toolc::expr {

using Takes = Reduction::Takes;

void Gathering::addDoubles(Lowering &at, Value address, Value count) {
  at.loop(at.builder.integer(0), count, 1, [&](Value i) {
    add(at, at.makeReal(at.loadElement(address, i, at.f64)));
  });
}

namespace {

/// A variable that holds a value of certain kinds.
class Slot {
public:
  Slot(Lowering &at, Kinds kinds, const Tagged &first)
      : kinds(kinds), tag(at.builder.stackSlot(at.i64)),
        payload(at.builder.stackSlot(at.i64)) {
    set(at, first);
  }
  Tagged get(Lowering &at) const {
    std::optional<Tag> only = onlyTag(kinds);
    Value bits = at.load(payload);
    return only ? at.make(*only, bits) : Tagged{at.load(tag), bits, kinds};
  }
  void set(Lowering &at, const Tagged &value) const {
    at.store(value.tag, tag);
    at.store(value.payload, payload);
  }

  const Kinds kinds;

private:
  Value tag, payload;
};

class Counter {
public:
  explicit Counter(Lowering &at) : slot(at.builder.stackSlot(at.i64)) {
    at.store(at.builder.integer(0), slot);
  }
  Value get(Lowering &at) const { return at.load(slot); }
  /// Returns the count before.
  Value increment(Lowering &at) const {
    Value before = get(at);
    at.store(arith::AddIOp::create(at.builder, before, at.builder.integer(1)),
             slot);
    return before;
  }

private:
  Value slot;
};

/// Each value is the next running result.
class Fold : public Gathering {
public:
  explicit Fold(Lowering &at) : running(at, at.resultKinds(), at.operand(0)) {
    if (isWithin(running.kinds, flatKinds))
      return;
    Tagged none = at.makeNone();
    box = at.callRuntime("box", {at.i64, at.i64},
                         {at.state(), none.tag, none.payload})[1];
  }

  void add(Lowering &at, const Tagged &next) override {
    if (box)
      at.ensure(at.has(next, flatKinds), [&] {
        at.callRuntime("set", {}, {box, next.tag, next.payload});
      });
    running.set(at, next);
  }
  Tagged soFar(Lowering &at) override { return running.get(at); }
  Tagged finish(Lowering &at) { return soFar(at); }

private:
  Slot running;
  /// Keeps the running result alive when the loop releases the pool.
  Value box;
};

/// The values go to a `calc::Accumulator`. While that lends its running result,
/// they are combined with it in place.
class Accumulation : public Gathering {
public:
  Accumulation(Lowering &at, GatherOp op)
      : op(op), reduction(findReduction(op.getPrimitive())), count(at),
        lent(at, Kinds::none | Kinds::integer | Kinds::real, at.makeNone()) {
    SmallVector<Tagged> arguments = {at.makeNone()};
    arguments.append(at.operands(op.getArguments()));
    const calc::Builtin *row = op.getReducer();
    SmallVector<Value> request = {row ? at.rowOf(*row) : at.builder.integer(-1),
                                  at.spill(arguments),
                                  at.builder.integer(arguments.size())};
    if (op.getStops())
      request.push_back(at.builder.integer(op.getRows()));
    accumulator =
        at.ask(op.getStops() ? "search" : "start", Kinds::internal, request)
            .payload;
  }

  void add(Lowering &at, const Tagged &element) override {
    count.increment(at);
    if (!reduction || reduction->takes != Takes::Nothing)
      lent.set(at, combine(at, lent.get(at), element));
  }
  Tagged soFar(Lowering &at) override { return lent.get(at); }
  Tagged finish(Lowering &at) {
    Tagged last = soFar(at);
    return at.ask("finish", at.resultKinds(),
                  {accumulator, last.tag, last.payload, count.get(at)});
  }

protected:
  Value accumulator;

private:
  Tagged combine(Lowering &at, const Tagged &before, const Tagged &element) {
    auto slow = [&] {
      return at.ask("add", lent.kinds,
                    {accumulator, before.tag, before.payload, element.tag,
                     element.payload},
                    op);
    };
    if (!at.module.inlines || !reduction || reduction->takes == Takes::Truth)
      return slow();

    // An integer that is lent may be only part of an exact total, so it must
    // not be combined with a double.
    auto inPlace = [&](Kinds running, Kinds taken) {
      Application step{{reduction->step}, before.as(running), element};
      Application::Attempt tried = step.attempt(
          at, *FastPaths(step.op, {running, running}, running).paths.front());
      Value applies = at.has(before, running);
      applies = at.both(applies, at.has(element, taken));
      return at.unless(at.both(applies, tried.holds), tried.result, lent.kinds,
                       slow);
    };
    auto withIntegers = [&] { return inPlace(Kinds::integer, Kinds::integer); };
    auto withReals = [&] {
      return inPlace(Kinds::real, reduction->takes == Takes::Itself
                                      ? Kinds::real
                                      : Kinds::real | Kinds::integer);
    };
    if (!mayBe(element.kinds, Kinds::real))
      return withIntegers();
    if (!mayBe(element.kinds, Kinds::integer))
      return withReals();
    return at.choose(at.has(before, Kinds::real), lent.kinds, withReals,
                     withIntegers);
  }

  GatherOp op;
  /// Null if only the runtime can combine the values.
  const Reduction *reduction;
  Counter count;
  Slot lent;
};

/// The values make a vector.
class Collection : public Accumulation {
public:
  using Accumulation::Accumulation;

  void addDoubles(Lowering &at, Value address, Value count) override {
    at.callRuntime("extend", {},
                   {at.state(), at.where(), accumulator, address, count});
  }
  void expect(Lowering &at, Value count) override {
    at.callRuntime("expect", {}, {at.state(), at.where(), count});
  }
};

/// The values go to a `calc::Search`.
class Search : public Accumulation {
public:
  Search(Lowering &at, GatherOp op)
      : Accumulation(at, op), isSettled(at.builder.stackSlot(at.i64)) {
    update(at);
  }

  void add(Lowering &at, const Tagged &element) override {
    Accumulation::add(at, element);
    update(at);
  }
  Value wantsMore(Lowering &at) override {
    return at.compare(IntPredicate::eq, at.load(isSettled), 0);
  }

private:
  void update(Lowering &at) {
    at.store(at.callRuntime("is_settled", at.i64, accumulator)[0], isSettled);
  }

  /// A slot, so that an element which is filtered out costs no call.
  Value isSettled;
};

/// The values are reduced in registers alone.
class RegisterReduction : public Gathering {
public:
  RegisterReduction(Lowering &at, const Reduction &reduction, Kinds elements)
      : reduction(reduction), count(at),
        running(at, reduction.running(elements),
                identity(at, reduction.running(elements))) {}

  void add(Lowering &at, const Tagged &element) override {
    Value isFirst = at.compare(IntPredicate::eq, count.increment(at), 0);
    if (reduction.takes == Takes::Nothing)
      return;
    Tagged taken = reduction.takes == Takes::Truth
                       ? at.makeBoolean(at.truthOf(element))
                       : element;
    auto combine = [&] {
      Application step{{reduction.step}, running.get(at), taken};
      return step.computeOrBail(
          at, FastPaths(step.op, {running.kinds, taken.kinds}, running.kinds),
          running.kinds);
    };
    // No one identity suits both an integer and a double.
    running.set(
        at, onlyTag(running.kinds)
                ? combine()
                : at.choose(
                      isFirst, running.kinds, [&] { return taken; }, combine));
  }
  Value wantsMore(Lowering &at) override {
    if (reduction.takes != Takes::Truth)
      return nullptr;
    return at.compare(IntPredicate::eq, soFar(at).payload,
                      reduction.integerIdentity);
  }
  Tagged soFar(Lowering &at) override { return running.get(at); }

  Tagged finish(Lowering &at) {
    Tagged total = at.makeInteger(count.get(at));
    Value hasAny = at.compare(IntPredicate::ne, total.payload, 0);
    switch (reduction.finish) {
    case Reduction::Finish::Count:
      return total;
    case Reduction::Finish::Boolean:
      return at.make(Tag::Boolean, soFar(at).payload);
    case Reduction::Finish::Total:
      return at.choose(
          hasAny, at.resultKinds(), [&] { return soFar(at); },
          [&] { return identity(at, Kinds::integer); });
    case Reduction::Finish::Best:
      at.require(hasAny);
      return soFar(at);
    case Reduction::Finish::Average: {
      at.require(hasAny);
      Value sum = at.toDouble(at.narrowTo(soFar(at), Kinds::real));
      return at.makeReal(
          arith::DivFOp::create(at.builder, sum, at.toDouble(total)));
    }
    }
    llvm_unreachable("the switch covers every case");
  }

private:
  Tagged identity(Lowering &at, Kinds kinds) const {
    return kinds == Kinds::real
               ? at.makeReal(at.builder.number(reduction.realIdentity))
               : at.makeInteger(at.builder.integer(reduction.integerIdentity));
  }

  const Reduction &reduction;
  Counter count;
  Slot running;
};

} // namespace

/// Runs `region` with a `Sink` that is made from the `arguments`.
template <typename Sink, typename... Arguments>
static Tagged gatherInto(Lowering &at, Region &region,
                         const Arguments &...arguments) {
  auto sink = std::make_shared<Sink>(at, arguments...);
  sink->stops = cast<GatherOpInterface>(region.getParentOp()).getStops();
  Scope inner = at.scope;
  inner.gathering = sink;
  at.place(region, inner);
  return sink->finish(at);
}

static Tagged lowerGather(Lowering &at, GatherOp op) {
  if (op.isFold())
    return gatherInto<Fold>(at, op.getRegion());
  if (op.getStops())
    return gatherInto<Search>(at, op.getRegion(), op);
  return op.getReduction() ? gatherInto<Accumulation>(at, op.getRegion(), op)
                           : gatherInto<Collection>(at, op.getRegion(), op);
}

static Tagged lowerTryGather(Lowering &at, TryGatherOp op) {
  if (op.isFold())
    return gatherInto<Fold>(at, op.getRegion());
  return gatherInto<RegisterReduction>(at, op.getRegion(),
                                       *findReduction(op.getPrimitive()),
                                       kindsOf(emitOf(op).getValue()));
}

static void lowerWhen(Lowering &at, WhenOp op) {
  at.when(at.truthOf(at.operand(0)),
          [&] { at.place(op.getRegion(), at.scope); });
}

static void lowerEmit(Lowering &at, EmitOp) {
  at.scope.gathering->add(at, at.operand(0));
}

static Tagged lowerSoFar(Lowering &at, SoFarOp) {
  return at.scope.gathering->soFar(at);
}

void populateGathers(Patterns &patterns) {
  patterns.add(lowerGather);
  patterns.add(lowerTryGather);
  patterns.add(lowerWhen);
  patterns.add(lowerEmit);
  patterns.add(lowerSoFar);
}

} // namespace toolc::expr
