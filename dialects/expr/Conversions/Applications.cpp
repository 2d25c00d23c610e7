// The three ops that apply a built-in. They take the same fast paths, and
// differ in what they do where none holds: `expr.apply` asks the runtime,
// `expr.try_apply` asks it only for a number, and `expr.lane_apply` bails out.

#include "dialects/expr/Conversions/Applications.h"

#include "runtime/expr/Containers.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Primitive;

namespace toolc::expr {

Application::Attempt Application::attempt(ValueBuilder &at,
                                          const FastPath &path) const {
  auto scalarOf = [&](const Tagged &value) {
    return path.domain.takesDoubles() ? at.toDouble(value.as(path.domain.each))
                                      : value.payload;
  };
  FastResult built =
      path.build({at.builder, op, overflowTest, scalarOf(a), scalarOf(b)});
  return {path.gives == Kinds::boolean ? at.makeBoolean(built.value)
                                       : at.unpack(built.value, path.gives),
          built.holds};
}

/// Whether the operands are in `domain`, given that they are not both
/// `ruledOut`.
static Value isIn(ValueBuilder &at, const Tagged &a, const Tagged &b,
                  const Domain &domain, Kinds ruledOut) {
  Value first = at.has(a, domain.each);
  Value inside = at.both(first, at.has(b, domain.each));
  Kinds others = domain.each & ~domain.some;
  if (isWithin(others, ruledOut) || !mayBe(a.kinds, others) ||
      !mayBe(b.kinds, others))
    return inside;
  first = at.has(a, domain.some);
  return at.both(
      inside, arith::OrIOp::create(at.builder, first, at.has(b, domain.some)));
}

static Tagged dispatchAfter(const Application &application, ValueBuilder &at,
                            ArrayRef<const FastPath *> paths, Kinds result,
                            Application::Resolve resolve, Kinds ruledOut) {
  const FastPath &path = *paths.front();
  Value applies = isIn(at, application.a, application.b, path.domain, ruledOut);
  if (paths.size() == 1) {
    Application::Attempt last = application.attempt(at, path);
    return resolve(path, {last.result, at.both(applies, last.holds)});
  }
  return at.choose(
      applies, result,
      [&] { return resolve(path, application.attempt(at, path)); },
      [&] {
        return dispatchAfter(application, at, paths.drop_front(), result,
                             resolve, path.domain.each & path.domain.some);
      });
}

Tagged Application::dispatch(ValueBuilder &at, ArrayRef<const FastPath *> paths,
                             Kinds result, Resolve resolve) const {
  return dispatchAfter(*this, at, paths, result, resolve, Kinds::never);
}

Tagged Application::computeOrBail(Lowering &at, const FastPaths &found,
                                  Kinds result) const {
  if (found.paths.empty())
    return at.bailOut();
  return dispatch(at, found.paths, result,
                  [&](const FastPath &, const Attempt &tried) {
                    at.require(tried.holds);
                    return tried.result;
                  });
}

static FastPaths fastPathsOf(Lowering &at, ApplyOpInterface op) {
  return {Operator::of(op, at.module.image.settings),
          llvm::map_to_vector(op->getOperands(), kindsOf), at.resultKinds()};
}

static Application applicationOf(Lowering &at, ApplyOpInterface op,
                                 ArrayRef<Tagged> arguments) {
  return {Operator::of(op, at.module.image.settings), arguments.front(),
          arguments.back()};
}

/// The kinds that an op may read straight from a vector whose elements have one
/// tag and no objects.
static Kinds indexedInPlace(ApplyOpInterface op) {
  if (op.getBuiltin().traits.primitive != Primitive::Index)
    return Kinds::never;
  return factOf(op->getOperand(0)).only(Kinds::vector).elements & registerKinds;
}

static Tagged index(Lowering &at, ArrayRef<Tagged> arguments, Kinds elements,
                    ValueBuilder::Thunk slow) {
  const Tagged &target = arguments[0], &position = arguments[1];
  Kinds kinds = elements | at.resultKinds();
  auto inVector = [&] {
    Value array = at.toPointer(target.payload);
    Value tag = arith::ExtUIOp::create(
        at.builder, at.i64,
        at.load(array, calc::Array::tagOffset / 8, at.builder.getI8Type()));
    Value inBounds =
        arith::CmpIOp::create(at.builder, IntPredicate::ult, position.payload,
                              at.load(array, calc::Array::sizeOffset / 8));
    auto element = [&] {
      Value data = at.load(array, calc::Array::dataOffset / 8, at.ptr);
      return Tagged{tag, at.loadElement(data, position.payload, at.i64),
                    elements};
    };
    return at.choose(at.both(inBounds, at.compare(IntPredicate::ne, tag, 0)),
                     kinds, element, slow);
  };
  Value isVector = at.has(target, Kinds::vector);
  return at.choose(at.both(isVector, at.has(position, Kinds::integer)), kinds,
                   inVector, slow);
}

static Tagged applyInRuntime(Lowering &at, ApplyOp op,
                             ArrayRef<Tagged> arguments) {
  Value row = at.rowOf(op.getBuiltin());
  if (arguments.empty() || arguments.size() > 2)
    return at.ask(
        "apply", at.resultKinds(),
        {row, at.spill(arguments), at.builder.integer(arguments.size())});

  int64_t spent = 0;
  for (auto [i, operand] : llvm::enumerate(op.getOperands())) {
    auto source = operand.getDefiningOp<ApplyOp>();
    if (source && operand.hasOneUse() && source->getBlock() == op->getBlock())
      spent |= 1 << i;
  }
  Tagged right = arguments.size() == 2 ? arguments[1] : at.makeNone();
  return at.ask("apply2", at.resultKinds(),
                {row, at.builder.integer(spent), arguments[0].tag,
                 arguments[0].payload, right.tag, right.payload});
}

static Tagged lowerApply(Lowering &at, ApplyOp op) {
  SmallVector<Tagged> arguments = at.operands(op.getArguments());
  auto slow = [&] { return applyInRuntime(at, op, arguments); };
  if (!at.scope.runsOften)
    return slow();
  if (Kinds elements = indexedInPlace(op); elements != Kinds::never)
    return index(at, arguments, elements, slow);
  FastPaths found = fastPathsOf(at, op);
  if (found.paths.empty())
    return slow();
  return applicationOf(at, op, arguments)
      .dispatch(at, found.paths, at.resultKinds(),
                [&](const FastPath &, const Application::Attempt &tried) {
                  return at.unless(tried.holds, tried.result, at.resultKinds(),
                                   slow);
                });
}

static Tagged lowerTryApply(Lowering &at, TryApplyOp op) {
  SmallVector<Tagged> arguments = at.operands(op.getArguments());
  Kinds kinds = at.resultKinds();
  auto slow = [&] {
    at.requireRoom(0);
    ValueRange parts = at.callRuntime("try", {at.i64, at.i64},
                                      {at.state(), at.rowOf(op.getBuiltin()),
                                       at.spill(arguments),
                                       at.builder.integer(arguments.size())});
    return at.narrowTo({parts[0], parts[1]}, kinds);
  };
  if (Kinds elements = indexedInPlace(op); elements != Kinds::never)
    return at.narrowTo(index(at, arguments, elements, slow), kinds);
  FastPaths found = fastPathsOf(at, op);
  if (found.paths.empty())
    return slow();
  auto resolve = [&](const FastPath &path, const Application::Attempt &tried) {
    if (path.traits.hasNumericFallback ||
        (found.hasGaps && &path == found.paths.back()))
      return at.unless(tried.holds, tried.result, kinds, slow);
    at.require(tried.holds);
    return tried.result;
  };
  return applicationOf(at, op, arguments)
      .dispatch(at, found.paths, kinds, resolve);
}

static Tagged lowerLaneApply(Lowering &at, LaneApplyOp op) {
  if (op.getArguments().empty())
    return at.bailOut();
  Application application =
      applicationOf(at, op, at.operands(op.getArguments()));
  application.overflowTest = OverflowTest::Bounds;
  return application.computeOrBail(at, fastPathsOf(at, op), at.resultKinds());
}

void populateApplications(Patterns &patterns) {
  patterns.add(lowerApply);
  patterns.add(lowerTryApply);
  patterns.add(lowerLaneApply);
}

} // namespace toolc::expr
