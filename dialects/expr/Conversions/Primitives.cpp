// What is computed in place. Each case gives just what its row of the table
// would, and says when it cannot.

#include "dialects/expr/Conversions/Emitter.h"
#include "runtime/expr/Containers.h"

#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using FloatPredicate = arith::CmpFPredicate;
using toolc::calc::Tag;
using enum toolc::calc::Primitive;

namespace toolc::expr {

static constexpr Kinds smallKinds = Kinds::integer | Kinds::boolean;

static bool isComparison(calc::Primitive primitive) {
  return primitive >= Less && primitive <= NotEqual;
}

/// Whether the row takes any number as the double nearest it.
static bool isOnDoubles(calc::Primitive primitive) {
  return (primitive >= Exp && primitive <= Atan) || primitive == ToDouble;
}

/// What the only use of a quotient does with it. The fraction need not be made
/// if it is only to be floored, or rounded to a double.
static calc::Primitive fateOf(ApplyOp op, const calc::Settings &settings) {
  auto user = op->hasOneUse() ? dyn_cast<ApplyOp>(*op->user_begin()) : nullptr;
  if (!user)
    return None;
  calc::Primitive primitive = user.getPrimitive();
  if (primitive == Floor && !settings.floating)
    return Floor;
  if (isOnDoubles(primitive))
    return settings.degrees ? None : ToDouble;
  if (primitive < Add || primitive > Divide)
    return None;
  Value other = user.getOperand(user.getOperand(0) == op ? 1 : 0);
  if (const calc::Value *constant = constantOf(other))
    return constant->is(Tag::Double) ? ToDouble : None;
  Kinds kinds = anyKind;
  if (Operation *source = other.getDefiningOp())
    kinds = kindsOf(source);
  else if (auto owner = dyn_cast<FuncOp>(other.getParentBlock()->getParentOp()))
    kinds = argumentKinds(owner, cast<BlockArgument>(other).getArgNumber());
  return kinds == Kinds::real ? ToDouble : None;
}

Emitter::Attempt Emitter::checked(calc::Primitive primitive, Value a, Value b) {
  if (inKernel) {
    // Vectors have no overflow flag, so the operands must be small enough.
    int64_t bound = int64_t{1} << (primitive == Multiply ? 31 : 61);
    auto isSmall = [&](Value x) {
      return compare(IntPredicate::ult,
                     arith::AddIOp::create(builder, x, builder.integer(bound)),
                     2 * bound);
    };
    Value result =
        primitive == Multiply ? arith::MulIOp::create(builder, a, b).getResult()
        : primitive == Add ? arith::AddIOp::create(builder, a, b).getResult()
                           : arith::SubIOp::create(builder, a, b).getResult();
    return {make(Tag::Integer, result), both(isSmall(a), isSmall(b))};
  }
  Type pair = LLVM::LLVMStructType::getLiteral(builder.getContext(),
                                               {i64, builder.getI1Type()});
  Value result =
      primitive == Multiply
          ? LLVM::SMulWithOverflowOp::create(builder, pair, a, b).getResult()
      : primitive == Add
          ? LLVM::SAddWithOverflowOp::create(builder, pair, a, b).getResult()
          : LLVM::SSubWithOverflowOp::create(builder, pair, a, b).getResult();
  return {make(Tag::Integer, LLVM::ExtractValueOp::create(builder, result, 0)),
          arith::XOrIOp::create(
              builder, LLVM::ExtractValueOp::create(builder, result, 1),
              builder.integer(1, 1))};
}

Emitter::Attempt Emitter::quotient(Value a, Value b, ApplyOp op) {
  Value positive = compare(IntPredicate::sgt, b, 0);
  calc::Primitive fate =
      op.getPrimitive() == Modulo ? Modulo : fateOf(op, module.image.settings);
  if (fate == ToDouble) {
    constexpr int64_t exact = int64_t{1} << 53;
    Value fits =
        both(compare(IntPredicate::ult,
                     arith::AddIOp::create(builder, a, builder.integer(exact)),
                     2 * exact),
             compare(IntPredicate::slt, b, exact));
    return {makeReal(arith::DivFOp::create(
                builder, arith::SIToFPOp::create(builder, f64, a),
                arith::SIToFPOp::create(builder, f64, b))),
            both(positive, fits)};
  }
  isHopeless |= inKernel && fate == None;
  if (std::optional<int64_t> known = getConstantIntValue(b);
      known > 0 && llvm::isPowerOf2_64(*known)) {
    Value rest = arith::AndIOp::create(builder, a, builder.integer(*known - 1));
    if (fate == Modulo)
      return {make(Tag::Integer, rest)};
    Value whole = arith::ShRSIOp::create(
        builder, a, builder.integer(llvm::Log2_64(*known)));
    return {make(Tag::Integer, whole),
            fate == Floor ? nullptr : compare(IntPredicate::eq, rest, 0)};
  }
  Value divisor =
      arith::SelectOp::create(builder, positive, b, builder.integer(1));
  Value rest = arith::RemSIOp::create(builder, a, divisor);
  Value borrow = arith::ShRSIOp::create(builder, rest, builder.integer(63));
  if (fate == Modulo)
    return {make(Tag::Integer,
                 arith::AddIOp::create(
                     builder, rest,
                     arith::AndIOp::create(builder, borrow, divisor))),
            positive};
  Value whole = arith::DivSIOp::create(builder, a, divisor);
  if (fate == Floor)
    return {make(Tag::Integer, arith::AddIOp::create(builder, whole, borrow)),
            positive};
  return {make(Tag::Integer, whole),
          both(positive, compare(IntPredicate::eq, rest, 0))};
}

std::optional<Emitter::Attempt>
Emitter::integerPower(Value base, Value exponent, ApplyOp op) {
  auto known = [&](unsigned i) {
    const calc::Value *operand = constantOf(op.getOperand(i));
    return operand && operand->is(Tag::Integer) ? operand->asInteger() : 0;
  };
  Value one = builder.integer(1);
  if (known(0) == -1) {
    Value isOdd = arith::AndIOp::create(builder, exponent, one);
    return Attempt{
        make(Tag::Integer,
             arith::SubIOp::create(
                 builder, one, arith::ShLIOp::create(builder, isOdd, one)))};
  }
  if (known(0) == 2) {
    Value shift = arith::AndIOp::create(builder, exponent, builder.integer(63));
    return Attempt{
        make(Tag::Integer, arith::ShLIOp::create(builder, one, shift)),
        compare(IntPredicate::ult, exponent, 63)};
  }
  constexpr int64_t longestChain = 8;
  if (known(1) < 1 || known(1) > longestChain)
    return std::nullopt;
  Attempt power{make(Tag::Integer, base)};
  for (int64_t i = 1; i < known(1); ++i) {
    Attempt next = checked(Multiply, power.result.payload, base);
    power = {next.result, both(power.valid, next.valid)};
  }
  return power;
}

std::optional<Emitter::Attempt>
Emitter::onIntegers(calc::Primitive primitive, Value a, Value b, ApplyOp op) {
  auto integer = [&](Value x, Value valid = nullptr) {
    return Attempt{make(Tag::Integer, x), valid};
  };
  if (isComparison(primitive)) {
    using enum IntPredicate;
    IntPredicate predicate =
        std::array{slt, sle, sgt, sge, eq, ne}[static_cast<int>(primitive) -
                                               static_cast<int>(Less)];
    return Attempt{
        makeBoolean(arith::CmpIOp::create(builder, predicate, a, b))};
  }
  switch (primitive) {
  case Add:
  case Subtract:
  case Multiply:
    return checked(primitive, a, b);
  case Negate:
    return checked(Subtract, builder.integer(0), a);
  case Divide:
  case Modulo:
    return quotient(a, b, op);
  case Power:
    return integerPower(a, b, op);
  case Abs:
    return integer(mlir::math::AbsIOp::create(builder, a),
                   compare(IntPredicate::ne, a, INT64_MIN));
  case Floor:
  case Ceil:
  case Truncate:
  case Round:
    return integer(a);
  case IsEven:
  case IsOdd:
    return Attempt{makeBoolean(compare(
        IntPredicate::eq, arith::AndIOp::create(builder, a, builder.integer(1)),
        primitive == IsOdd))};
  case BitAnd:
    return integer(arith::AndIOp::create(builder, a, b));
  case BitOr:
    return integer(arith::OrIOp::create(builder, a, b));
  case BitXor:
    return integer(arith::XOrIOp::create(builder, a, b));
  case Min:
    return integer(arith::MinSIOp::create(builder, a, b));
  case Max:
    return integer(arith::MaxSIOp::create(builder, a, b));
  case Sqrt: {
    // The root of a square is exact, which is the runtime's business.
    Value root = mlir::math::SqrtOp::create(
        builder, arith::SIToFPOp::create(builder, f64, a));
    Value isFractional =
        arith::CmpFOp::create(builder, FloatPredicate::ONE,
                              mlir::math::FloorOp::create(builder, root), root);
    return Attempt{
        makeReal(root),
        both(isFractional, compare(IntPredicate::ult, a, int64_t{1} << 53))};
  }
  default:
    return std::nullopt;
  }
}

std::optional<Emitter::Attempt> Emitter::onReals(calc::Primitive primitive,
                                                 Value x, Value y, ApplyOp op) {
  auto real = [&](Value result, Value valid = nullptr) {
    return Attempt{makeReal(result), valid};
  };
  auto test = [&](FloatPredicate predicate, Value value,
                  double bound) -> Value {
    return arith::CmpFOp::create(builder, predicate, value,
                                 builder.number(bound));
  };
  auto call = [&](StringRef name, ValueRange arguments) -> Value {
    return common::MathOp::create(
        builder, f64, *common::symbolizeMathFunction(name), arguments);
  };
  auto ifFinite = [&](Value result) {
    return real(result, mlir::math::IsFiniteOp::create(builder, result));
  };
  auto toInteger = [&](Value whole) {
    Value fits = test(FloatPredicate::OLT,
                      mlir::math::AbsFOp::create(builder, whole), 0x1p63);
    Value safe =
        arith::SelectOp::create(builder, fits, whole, builder.number(0));
    return Attempt{
        make(Tag::Integer, arith::FPToSIOp::create(builder, i64, safe)), fits};
  };
  if (isComparison(primitive)) {
    using enum FloatPredicate;
    FloatPredicate predicate =
        std::array{OLT, OLE, OGT, OGE, OEQ, UNE}[static_cast<int>(primitive) -
                                                 static_cast<int>(Less)];
    return Attempt{
        makeBoolean(arith::CmpFOp::create(builder, predicate, x, y))};
  }
  if (primitive >= Sin && primitive <= Atan && module.image.settings.degrees)
    return std::nullopt;
  switch (primitive) {
  case Add:
    return real(arith::AddFOp::create(builder, x, y));
  case Subtract:
    return real(arith::SubFOp::create(builder, x, y));
  case Multiply:
    return real(arith::MulFOp::create(builder, x, y));
  case Divide:
    return real(arith::DivFOp::create(builder, x, y));
  case Negate:
    return real(arith::NegFOp::create(builder, x));
  case Abs:
    return real(mlir::math::AbsFOp::create(builder, x));
  case ToDouble:
    return real(x);
  case Modulo:
    return real(call("fmod", {x, y}), both(test(FloatPredicate::OGT, x, 0),
                                           test(FloatPredicate::OGT, y, 0)));
  case Power: {
    // An integer exponent beyond 2^53 would lose whether it is odd.
    Attempt power = ifFinite(call("pow", {x, y}));
    power.valid =
        both(power.valid, test(FloatPredicate::OLT,
                               mlir::math::AbsFOp::create(builder, y), 0x1p53));
    return power;
  }
  case Sqrt:
    return real(mlir::math::SqrtOp::create(builder, x),
                test(FloatPredicate::OGE, x, 0));
  case Log:
    return ifFinite(call("log", x));
  case Log10:
    return ifFinite(call("log10", x));
  case Exp:
  case Asin:
  case Acos:
  case Atan:
    return ifFinite(call(op.getName(), x));
  case Sin:
  case Cos:
  case Tan: {
    Value result = call(op.getName(), x);
    return real(result, test(FloatPredicate::OGE,
                             mlir::math::AbsFOp::create(builder, result),
                             calc::trigSnapBound));
  }
  case Floor:
    return toInteger(mlir::math::FloorOp::create(builder, x));
  case Ceil:
    return toInteger(mlir::math::CeilOp::create(builder, x));
  case Truncate:
    return toInteger(x);
  case Min:
  case Max: {
    Value isBetter = arith::CmpFOp::create(
        builder, primitive == Min ? FloatPredicate::OLT : FloatPredicate::OGT,
        y, x);
    return real(arith::SelectOp::create(builder, isBetter, y, x),
                arith::CmpFOp::create(builder, FloatPredicate::ORD, x, y));
  }
  default:
    return std::nullopt;
  }
}

Value Emitter::widen(const Dynamic &value) {
  if (!mayBe(value.kinds, smallKinds))
    return realOf(value);
  Value converted = arith::SIToFPOp::create(builder, f64, value.payload);
  return mayBe(value.kinds, Kinds::real)
             ? arith::SelectOp::create(builder, has(value, Kinds::real),
                                       realOf(value), converted)
             : converted;
}

Dynamic Emitter::lowerIndex(ApplyOp op, const Dynamic &target,
                            const Dynamic &index, Thunk slow) {
  Kinds kinds = kindsOf(op);
  if (inKernel || !mayBe(target.kinds, Kinds::vector) ||
      !mayBe(kinds, registerKinds))
    return slow();
  return choose(
      both(has(target, Kinds::vector), has(index, Kinds::integer)), kinds,
      [&] {
        Value array =
            LLVM::IntToPtrOp::create(builder, ptr, target.payload, nullptr);
        Value tag = arith::ExtUIOp::create(
            builder, i64,
            load(array, calc::Array::tagOffset / 8, builder.getI8Type()));
        Value inBounds =
            arith::CmpIOp::create(builder, IntPredicate::ult, index.payload,
                                  load(array, calc::Array::sizeOffset / 8));
        return choose(
            both(inBounds, compare(IntPredicate::ne, tag, 0)), kinds,
            [&] {
              Value data = load(array, calc::Array::dataOffset / 8, ptr);
              Value payload =
                  load(LLVM::GEPOp::create(builder, ptr, i64, data,
                                           ValueRange(index.payload)),
                       0);
              return Dynamic{tag, payload, kinds & registerKinds};
            },
            slow);
      },
      slow);
}

Dynamic Emitter::lowerApply(ApplyOp op) {
  SmallVector<Dynamic> arguments = operandsOf(op.getOperands());
  calc::Primitive primitive = op.getPrimitive();
  Kinds kinds = kindsOf(op);
  if (primitive == Divide && isHot &&
      fateOf(op, module.image.settings) == ToDouble)
    kinds |= Kinds::real;
  auto slow = [&] { return applyInRuntime(op, arguments, kinds); };
  if (!isHot || primitive == None || arguments.empty() ||
      arguments.size() > 2 || kinds == Kinds::never)
    return slow();
  const Dynamic &a = arguments.front(), &b = arguments.back();
  if (primitive == Not)
    return makeBoolean(
        arith::XOrIOp::create(builder, truthOf(a), builder.integer(1, 1)));
  if (primitive == Index)
    return lowerIndex(op, a, b, slow);
  return compute(primitive, a, b, op, kinds, slow);
}

/// Whether what cannot be done in place may still give a number in a register,
/// as the root of a square does.
static bool mayStillFit(calc::Primitive primitive, bool areIntegers) {
  return areIntegers ? primitive == Sqrt
                     : primitive == Modulo || primitive == Power ||
                           (primitive >= Sqrt && primitive <= Atan);
}

Dynamic Emitter::compute(calc::Primitive primitive, const Dynamic &a,
                         const Dynamic &b, ApplyOp op, Kinds kinds,
                         Thunk slow) {
  // `min` and `max` give an operand as it is, so theirs must be of one kind.
  bool picks = primitive == Min || primitive == Max;
  Kinds integers = picks ? Kinds::integer : smallKinds,
        reals = picks ? Kinds::real : smallKinds | Kinds::real;
  auto attempt = [&](std::optional<Attempt> tried, Value applies,
                     bool areIntegers) {
    if (!tried)
      return slow();
    Value valid = both(applies, tried->valid);
    if (!speculation || mayStillFit(primitive, areIntegers))
      return unless(valid, tried->result, kinds, slow);
    ensure(valid, nullptr);
    return tried->result;
  };
  bool mayBeIntegers = !isOnDoubles(primitive) && mayBe(a.kinds, integers) &&
                       mayBe(b.kinds, integers);
  bool mayBeReals =
      mayBe(a.kinds, reals) && mayBe(b.kinds, reals) &&
      (isOnDoubles(primitive) || mayBe(a.kinds | b.kinds, Kinds::real));
  auto withReals = [&] {
    return attempt(onReals(primitive, widen(a), widen(b), op),
                   both(has(a, reals), has(b, reals)), false);
  };
  if (!mayBeIntegers)
    return mayBeReals ? withReals() : slow();
  Value areIntegers = both(has(a, integers), has(b, integers));
  if (!mayBeReals)
    return attempt(onIntegers(primitive, a.payload, b.payload, op), areIntegers,
                   true);
  return choose(
      areIntegers, kinds,
      [&] {
        return attempt(onIntegers(primitive, a.payload, b.payload, op), nullptr,
                       true);
      },
      withReals);
}

} // namespace toolc::expr
