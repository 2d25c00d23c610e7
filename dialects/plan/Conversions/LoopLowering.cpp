// The part of `BodyLowering` that turns `plan.solve` and `plan.sum` into loops.

#include "dialects/plan/Conversions/BodyLowering.h"
#include "dialects/plan/Conversions/RootSearch.h"
#include "dialects/plan/IR/LoopChecks.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Transforms/LoopInvariantCodeMotionUtils.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;

namespace toolc::plan {

SmallVector<Value>
BodyLowering::repeat(SmallVector<Value> state,
                     function_ref<SmallVector<Value>(ValueRange)> round) {
  if (skipped)
    state[0] = arith::AndIOp::create(builder, state[0], negate(skipped));
  llvm::SaveAndRestore<Value> unskipped(skipped, nullptr);
  llvm::SaveAndRestore outerSearches(searches);

  // These members change in a round too, so the loop carries them.
  Value *sound = soundSoFar();
  SmallVector<Value *> members;
  for (Value *member : {&termCount, sound})
    if (member && *member)
      members.push_back(member);
  size_t ownCount = state.size();
  auto withMembers = [&](SmallVector<Value> own) {
    if (sound)
      own[0] = arith::AndIOp::create(builder, own[0], *sound);
    for (Value *member : members)
      own.push_back(*member);
    return own;
  };
  auto withoutMembers = [&](ValueRange all) {
    for (auto [member, value] :
         llvm::zip_equal(members, all.drop_front(ownCount)))
      *member = value;
    return all.take_front(ownCount);
  };

  state = withMembers(state);
  auto loop = scf::WhileOp::create(builder, ValueRange(state).getTypes(), state,
                                   nullptr, nullptr);
  builder.setInsertionPointToStart(loop.getBeforeBody());
  scf::ConditionOp::create(builder, loop.getBeforeArguments()[0],
                           loop.getBeforeArguments());
  builder.setInsertionPointToStart(loop.getAfterBody());
  scf::YieldOp::create(
      builder, withMembers(round(withoutMembers(loop.getAfterArguments()))));
  builder.setInsertionPointAfter(loop);
  // LLVM cannot do this for an elementary function of vectors.
  moveLoopInvariantCode(loop);
  return withoutMembers(loop.getResults());
}

SmallVector<Value> BodyLowering::lowerRound(Region &region, Value argument) {
  Location loc = builder.getLoc();
  mapping.map(region.getArgument(0), argument);
  for (Operation &op : region.front().without_terminator())
    lowerOp(op);
  builder.setLoc(loc);
  return llvm::map_to_vector(
      yieldedBy(region), [&](Value value) { return mapping.lookup(value); });
}

Value BodyLowering::lowerSolve(SolveOp solve) {
  auto expect = [&](SolveCheck which, Value passes, Value witness) {
    require({solve,
             described.firstStatus.lookup(solve) + llvm::to_underlying(which),
             passes, witness});
  };
  Term low(builder, mapping.lookup(solve.getLow()));
  Term high(builder, mapping.lookup(solve.getHigh()));
  expect(SolveCheck::Low, low.isFinite(), low);
  expect(SolveCheck::High, high.isFinite(), high);

  RootSearch search(builder, low, high);
  RootSearch::Outcome outcome =
      search.finish(repeat(search.start(), [&](ValueRange state) {
        Value x = RootSearch::pointOf(state);
        SmallVector<Value> sides = lowerRound(solve.getBodyRegion(), x);
        Term left(builder, sides[0]),
            difference = left - Term(builder, sides[1]);
        expect(SolveCheck::Defined, difference == difference, x);
        return search.advance(state, left, difference);
      }));
  expect(SolveCheck::Crossing, outcome.crosses, outcome.difference);
  expect(SolveCheck::Pole, outcome.isNoPole, outcome.root);
  expect(SolveCheck::Jump, outcome.isNoJump, outcome.root);
  return outcome.root;
}

Value BodyLowering::lowerSum(SumOp sum) {
  auto expect = [&](SumCheck which, Value passes, Value witness) {
    require({sum,
             described.firstStatus.lookup(sum) + llvm::to_underlying(which),
             passes, witness});
  };
  auto isWhole = [](Term x) { return x.isFinite() & (x.floor() == x); };
  Term first(builder, mapping.lookup(sum.getFirst()));
  Term last(builder, mapping.lookup(sum.getLast()));
  expect(SumCheck::First, isWhole(first), first);
  expect(SumCheck::Last, isWhole(last), last);

  // All of a sum's terms are counted before the first is added.
  bool isOutermost = !termCount;
  Term count = (last - first + 1).max(0), zero = count.like(0);
  Term own = skipped ? Term(builder, skipped).select(zero, count) : count;
  Term counted = isOutermost ? own : Term(builder, termCount) + own;
  expect(SumCheck::Terms, counted <= mostTerms, counted);
  Term farthest = (first.abs() > last.abs()).select(first, last);
  expect(SumCheck::Exact, (count == 0) | (farthest.abs() <= 0x1p53), farthest);

  termCount = counted;
  Value total = repeat({count > 0, zero, zero}, [&](ValueRange state) {
    Term done(builder, state[1]), before(builder, state[2]);
    Term term(builder, lowerRound(sum.getBodyRegion(), first + done)[0]);
    done = done + 1;
    return SmallVector<Value>{done < count, done, before + term};
  })[2];
  if (isOutermost)
    termCount = nullptr;
  return total;
}

} // namespace toolc::plan
