// The three ops that apply a built-in. They take the same fast paths, and
// differ in what they do where none holds: `expr.apply` asks the runtime,
// `expr.try_apply` asks it only for a number, and `expr.lane_apply` bails out.

#include "dialects/expr/Conversions/Applications.h"

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Containers.h"

#include "mlir/Dialect/Utils/StaticValueUtils.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Primitive;

namespace toolc::expr {

/// Null, which stands for true, if either is.
static Value either(ValueBuilder &at, Value a, Value b) {
  return a && b ? arith::OrIOp::create(at.builder, a, b) : Value();
}

/// Whether `value` is no integer that a double would round.
static Value convertsExactly(ValueBuilder &at, const Scalars &in,
                             const Tagged &value) {
  if (!mayBe(value.kinds, Kinds::integer))
    return nullptr;
  if (std::optional<int64_t> known = getConstantIntValue(value.payload);
      known && !calc::needsRounding(calc::Value::integer(*known)))
    return nullptr;
  Value fits = fitsDouble(in, value.payload);
  return mayBe(value.kinds, Kinds::real)
             ? either(at, fits, at.has(value, Kinds::real))
             : fits;
}

/// Whether a quotient is sure to have lost nothing that the runtime would keep:
/// it is one of doubles, or its divisor is a power of two.
static Value dividesExactly(ValueBuilder &at, const Quotient &quotient) {
  Value divisor = quotient.divisor.payload;
  Value less =
      arith::SubIOp::create(at.builder, divisor, at.builder.integer(1));
  Value isExact = at.compare(
      IntPredicate::eq, arith::AndIOp::create(at.builder, divisor, less), 0);
  for (const Tagged &side : {quotient.dividend, quotient.divisor})
    if (mayBe(side.kinds, Kinds::real))
      isExact = either(at, isExact, at.has(side, Kinds::real));
  return isExact;
}

Application::Attempt Application::attempt(ValueBuilder &at,
                                          const FastPath &path) const {
  auto scalarOf = [&](const Tagged &value) {
    return path.domain.takesDoubles() ? at.toDouble(value.as(path.domain.each))
                                      : value.payload;
  };
  Scalars in{at.builder, op, overflowTest, scalarOf(a), scalarOf(b)};
  FastResult built = path.build(in);
  if (path.survivesRounding) {
    Value isExact = convertsExactly(at, in, a);
    if (b.payload != a.payload)
      isExact = at.both(isExact, convertsExactly(at, in, b));
    if (quotient)
      isExact = at.both(isExact, dividesExactly(at, *quotient));
    if (isExact)
      built.holds =
          at.both(built.holds,
                  either(at, isExact, path.survivesRounding(in, built.value)));
  }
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

/// Which of the op's operands may be a rounded quotient, and of what.
static std::optional<std::pair<unsigned, Quotient>>
roundedOperandOf(Lowering &at, Operation *op) {
  for (OpOperand &operand : op->getOpOperands()) {
    Value source = operand.get();
    while (isa_and_present<WidenOp, NarrowOp>(source.getDefiningOp()))
      source = source.getDefiningOp()->getOperand(0);
    auto found = at.module.roundedQuotients.find(source);
    if (found != at.module.roundedQuotients.end())
      return std::pair(operand.getOperandNumber(), found->second);
  }
  return std::nullopt;
}

/// Also notes what a rounded division divides, for its use.
static Application applicationOf(Lowering &at, ApplyOpInterface op,
                                 ArrayRef<Tagged> arguments) {
  Application application{Operator::of(op, at.module.image.settings),
                          arguments.front(), arguments.back()};
  if (auto rounded = roundedOperandOf(at, op))
    application.quotient = rounded->second;
  // With `--float` the runtime rounds the quotient too.
  if (op.getRounding() == Rounding::nearest &&
      !application.op.settings.floating &&
      mayBe(application.a.kinds, wordKinds) &&
      mayBe(application.b.kinds, wordKinds))
    at.module.roundedQuotients[op->getResult(0)] = {application.a,
                                                    application.b};
  return application;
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

/// The exact quotient, where `given` is the nearest double to it.
static Tagged unrounded(Lowering &at, const Tagged &given,
                        const Quotient &quotient) {
  const auto &[dividend, divisor] = quotient;
  Value areWords = at.has(dividend, wordKinds);
  areWords = at.both(areWords, at.has(divisor, wordKinds));
  auto divide = [&] {
    return at.ask("apply2", anyKind,
                  {at.rowOf(calc::builtinFor(Primitive::Divide)),
                   at.builder.integer(0), dividend.tag, dividend.payload,
                   divisor.tag, divisor.payload});
  };
  return at.choose(at.both(areWords, at.has(given, Kinds::real)), anyKind,
                   divide, [&] { return given; });
}

static Tagged applyInRuntime(Lowering &at, ApplyOp op,
                             SmallVector<Tagged> arguments) {
  if (auto rounded = roundedOperandOf(at, op)) {
    Tagged &given = arguments[rounded->first];
    given = unrounded(at, given, rounded->second);
  }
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
  auto rounded = roundedOperandOf(at, op);
  auto slow = [&] {
    at.requireRoom(0);
    SmallVector<Tagged> spilled = arguments;
    if (rounded) {
      spilled[rounded->first] = rounded->second.dividend;
      spilled.push_back(rounded->second.divisor);
    }
    SmallVector<Value> all = {at.state(), at.rowOf(op.getBuiltin()),
                              at.spill(spilled),
                              at.builder.integer(arguments.size())};
    if (rounded)
      all.push_back(at.builder.integer(rounded->first));
    ValueRange parts =
        at.callRuntime(rounded ? "try_divided" : "try", {at.i64, at.i64}, all);
    return at.narrowTo({parts[0], parts[1]}, kinds);
  };
  if (Kinds elements = indexedInPlace(op); elements != Kinds::never)
    return at.narrowTo(index(at, arguments, elements, slow), kinds);
  FastPaths found = fastPathsOf(at, op);
  if (found.paths.empty())
    return slow();
  auto resolve = [&](const FastPath &path, const Application::Attempt &tried) {
    if (path.traits.hasNumericFallback || rounded ||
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
