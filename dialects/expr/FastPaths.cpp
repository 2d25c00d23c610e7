#include "dialects/expr/FastPaths.h"

#include "dialects/common/IR/Common.h"
#include "runtime/expr/Accuracy.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/Utils/StaticValueUtils.h"

#include <cfloat>

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using FloatPredicate = arith::CmpFPredicate;
using toolc::common::MathFunction;

namespace toolc::expr {

using In = const Scalars &;

static Value compare(In in, IntPredicate predicate, Value a, int64_t b) {
  return arith::CmpIOp::create(in.builder, predicate, a, in.builder.integer(b));
}
static Value compare(In in, FloatPredicate predicate, Value a, double b) {
  return arith::CmpFOp::create(in.builder, predicate, a, in.builder.number(b));
}
static Value both(In in, Value maybe, Value other) {
  return maybe ? arith::AndIOp::create(in.builder, maybe, other) : other;
}
static Value toDouble(In in, Value integer) {
  return arith::SIToFPOp::create(in.builder, in.builder.getF64Type(), integer);
}
static Scalars with(In in, Value x, Value y) {
  return {in.builder, in.op, in.overflowTest, x, y};
}

static FastResult same(In in) { return {in.x}; }
template <typename Op>
static FastResult unary(In in) {
  return {Op::create(in.builder, in.x)};
}
template <typename Op>
static FastResult binary(In in) {
  return {Op::create(in.builder, in.x, in.y)};
}

//===----------------------------------------------------------------------===//
// Integers
//===----------------------------------------------------------------------===//

/// Whether -2^bits <= value < 2^bits.
static Value fitsBits(In in, Value value, unsigned bits) {
  int64_t bound = int64_t{1} << bits;
  return compare(
      in, IntPredicate::ult,
      arith::AddIOp::create(in.builder, value, in.builder.integer(bound)),
      2 * bound);
}

Value fitsDouble(In in, Value integer) { return fitsBits(in, integer, 53); }

/// Operands of `SafeBits` are sure not to overflow.
template <typename PlainOp, typename FlaggedOp, unsigned SafeBits>
static FastResult checked(In in) {
  common::ModuleBuilder &builder = in.builder;
  if (in.overflowTest == OverflowTest::Bounds)
    return {
        PlainOp::create(builder, in.x, in.y),
        both(in, fitsBits(in, in.x, SafeBits), fitsBits(in, in.y, SafeBits))};
  Type pair = LLVM::LLVMStructType::getLiteral(
      builder.getContext(), {builder.getI64Type(), builder.getI1Type()});
  Value result = FlaggedOp::create(builder, pair, in.x, in.y);
  return {LLVM::ExtractValueOp::create(builder, result, 0),
          arith::XOrIOp::create(
              builder, LLVM::ExtractValueOp::create(builder, result, 1),
              builder.integer(1, 1))};
}

FastResult checkedAdd(In in) {
  return checked<arith::AddIOp, LLVM::SAddWithOverflowOp, 61>(in);
}
FastResult checkedSubtract(In in) {
  return checked<arith::SubIOp, LLVM::SSubWithOverflowOp, 61>(in);
}
static FastResult checkedMultiply(In in) {
  return checked<arith::MulIOp, LLVM::SMulWithOverflowOp, 31>(in);
}
static FastResult checkedNegate(In in) {
  return checkedSubtract(with(in, in.builder.integer(0), in.x));
}
static FastResult checkedAbs(In in) {
  return {mlir::math::AbsIOp::create(in.builder, in.x),
          compare(in, IntPredicate::ne, in.x, INT64_MIN)};
}

template <IntPredicate Predicate>
static FastResult compareIntegers(In in) {
  return {arith::CmpIOp::create(in.builder, Predicate, in.x, in.y)};
}
static FastResult integerIsZero(In in) {
  return {compare(in, IntPredicate::eq, in.x, 0)};
}
template <int64_t Bit>
static FastResult lowestBitIs(In in) {
  return {compare(
      in, IntPredicate::eq,
      arith::AndIOp::create(in.builder, in.x, in.builder.integer(1)), Bit)};
}

namespace {
/// Division of `x` by a positive `y`. Each method builds only what it needs.
class Division {
public:
  explicit Division(In in) : in(in), builder(in.builder) {
    if (std::optional<int64_t> known = getConstantIntValue(in.y);
        known > 0 && llvm::isPowerOf2_64(*known)) {
      shift = builder.integer(llvm::Log2_64(*known));
      rest = arith::AndIOp::create(builder, in.x, builder.integer(*known - 1));
      return;
    }
    isPositive = compare(in, IntPredicate::sgt, in.y, 0);
    divisor =
        arith::SelectOp::create(builder, isPositive, in.y, builder.integer(1));
    rest = arith::RemSIOp::create(builder, in.x, divisor);
  }

  FastResult exact() {
    return {whole(),
            both(in, isPositive, compare(in, IntPredicate::eq, rest, 0))};
  }
  FastResult floor() {
    if (shift)
      return {whole()};
    return {arith::AddIOp::create(builder, whole(), borrow()), isPositive};
  }
  FastResult modulo() {
    if (shift)
      return {rest};
    Value back = arith::AndIOp::create(builder, borrow(), divisor);
    return {arith::AddIOp::create(builder, rest, back), isPositive};
  }

private:
  Value whole() {
    if (shift)
      return arith::ShRSIOp::create(builder, in.x, shift);
    return arith::DivSIOp::create(builder, in.x, divisor);
  }
  /// -1 if the division was rounded up, and otherwise 0.
  Value borrow() {
    return arith::ShRSIOp::create(builder, rest, builder.integer(63));
  }

  In in;
  common::ModuleBuilder &builder;
  Value shift, divisor, isPositive, rest;
};
} // namespace

template <FastResult (Division::*Part)()>
static FastResult divide(In in) {
  return (Division(in).*Part)();
}

/// Doubles hold these operands exactly, so their quotient is rounded once.
static FastResult nearestQuotient(In in) {
  Value fits = both(in, fitsDouble(in, in.x),
                    compare(in, IntPredicate::slt, in.y, int64_t{1} << 53));
  return {
      arith::DivFOp::create(in.builder, toDouble(in, in.x), toDouble(in, in.y)),
      both(in, compare(in, IntPredicate::sgt, in.y, 0), fits)};
}

static FastResult powerOfMinusOne(In in) {
  Value one = in.builder.integer(1);
  Value isOdd = arith::AndIOp::create(in.builder, in.y, one);
  return {arith::SubIOp::create(in.builder, one,
                                arith::ShLIOp::create(in.builder, isOdd, one))};
}
static FastResult powerOfTwo(In in) {
  Value shift = arith::AndIOp::create(in.builder, in.y, in.builder.integer(63));
  return {arith::ShLIOp::create(in.builder, in.builder.integer(1), shift),
          compare(in, IntPredicate::ult, in.y, 63)};
}
static FastResult repeatedProduct(In in) {
  FastResult power{in.x};
  for (int64_t i = 1; i < *in.op.right; ++i) {
    FastResult next = checkedMultiply(with(in, power.value, in.x));
    power = {next.value, both(in, power.holds, next.holds)};
  }
  return power;
}

/// The root of a square is exact, which is the runtime's business.
static FastResult irrationalRoot(In in) {
  Value root = mlir::math::SqrtOp::create(in.builder, toDouble(in, in.x));
  Value isFractional = arith::CmpFOp::create(
      in.builder, FloatPredicate::ONE,
      mlir::math::FloorOp::create(in.builder, root), root);
  return {root, both(in, isFractional,
                     compare(in, IntPredicate::ult, in.x, int64_t{1} << 53))};
}

//===----------------------------------------------------------------------===//
// Doubles
//===----------------------------------------------------------------------===//

template <FloatPredicate Predicate>
static FastResult compareDoubles(In in) {
  return {arith::CmpFOp::create(in.builder, Predicate, in.x, in.y)};
}
static FastResult doubleIsZero(In in) {
  return {compare(in, FloatPredicate::OEQ, in.x, 0)};
}

static Value call(In in, MathFunction function, ValueRange arguments) {
  return common::MathOp::create(in.builder, in.builder.getF64Type(), function,
                                arguments);
}
static Value magnitude(In in, Value value) {
  return mlir::math::AbsFOp::create(in.builder, value);
}
static Value magnitudeIs(In in, FloatPredicate predicate, Value value,
                         double bound) {
  return compare(in, predicate, magnitude(in, value), bound);
}

template <MathFunction Function>
static FastResult ifFinite(In in) {
  Value result = call(in, Function, in.x);
  return {result, mlir::math::IsFiniteOp::create(in.builder, result)};
}
template <MathFunction Function>
static FastResult unlessSnapped(In in) {
  Value result = call(in, Function, in.x);
  return {result,
          magnitudeIs(in, FloatPredicate::OGE, result, calc::trigSnapBound)};
}
static FastResult realRoot(In in) {
  return {mlir::math::SqrtOp::create(in.builder, in.x),
          compare(in, FloatPredicate::OGE, in.x, 0)};
}
static FastResult realModulo(In in) {
  return {call(in, MathFunction::fmod, {in.x, in.y}),
          both(in, compare(in, FloatPredicate::OGT, in.x, 0),
               compare(in, FloatPredicate::OGT, in.y, 0))};
}
/// An integer exponent beyond 2^53 would lose whether it is odd.
static FastResult realPower(In in) {
  Value result = call(in, MathFunction::pow, {in.x, in.y});
  Value isFinite = mlir::math::IsFiniteOp::create(in.builder, result);
  return {result, both(in, isFinite,
                       magnitudeIs(in, FloatPredicate::OLT, in.y, 0x1p53))};
}

/// The runtime takes over a sum or a product that leaves the range of doubles,
/// since later elements may bring it back.
static FastResult runningSum(In in) {
  Value sum = arith::AddFOp::create(in.builder, in.x, in.y);
  return {sum, magnitudeIs(in, FloatPredicate::OLT, sum, INFINITY)};
}
static FastResult runningProduct(In in) {
  Value product = arith::MulFOp::create(in.builder, in.x, in.y);
  Value isInRange =
      both(in, magnitudeIs(in, FloatPredicate::OGE, product, DBL_MIN),
           magnitudeIs(in, FloatPredicate::OLT, product, INFINITY));
  Value hasZero = arith::OrIOp::create(
      in.builder, compare(in, FloatPredicate::OEQ, in.x, 0),
      compare(in, FloatPredicate::OEQ, in.y, 0));
  return {product, arith::OrIOp::create(in.builder, isInRange, hasZero)};
}

template <FastResult (*Round)(In)>
static FastResult toInteger(In in) {
  Value whole = Round(in).value;
  Value fits = magnitudeIs(in, FloatPredicate::OLT, whole, 0x1p63);
  Value safe =
      arith::SelectOp::create(in.builder, fits, whole, in.builder.number(0));
  return {arith::FPToSIOp::create(in.builder, in.builder.getI64Type(), safe),
          fits};
}

/// The first operand, unless the second is better.
template <FloatPredicate IsBetter>
static FastResult pick(In in) {
  Value isBetter = arith::CmpFOp::create(in.builder, IsBetter, in.y, in.x);
  return {arith::SelectOp::create(in.builder, isBetter, in.y, in.x),
          arith::CmpFOp::create(in.builder, FloatPredicate::ORD, in.x, in.y)};
}

//===----------------------------------------------------------------------===//
// Where rounding an exact operand does no harm
//===----------------------------------------------------------------------===//

using calc::harmlessMagnification;

/// Whether an error in proportion to `size` is harmless to `result`.
static Value isDwarfedBy(In in, Value size, Value result,
                         double margin = harmlessMagnification) {
  Value most = arith::MulFOp::create(in.builder, magnitude(in, result),
                                     in.builder.number(margin));
  return arith::CmpFOp::create(in.builder, FloatPredicate::OLE,
                               magnitude(in, size), most);
}

static Value never(In in, Value) { return in.builder.integer(0, 1); }
static Value ifUnequal(In in, Value) {
  return arith::CmpFOp::create(in.builder, FloatPredicate::UNE, in.x, in.y);
}
/// With half the margin for one operand, the other needs no test.
static Value unlessCancelling(In in, Value result) {
  return isDwarfedBy(in, in.x, result, harmlessMagnification / 2);
}
static Value ifExponentIsSmall(In in, Value) {
  return magnitudeIs(in, FloatPredicate::OLE, in.y, harmlessMagnification);
}
static Value awayFromOne(In in, Value logarithm) {
  return isDwarfedBy(in, in.builder.number(1), logarithm);
}
static Value awayFromEnds(In in, Value) {
  return magnitudeIs(in, FloatPredicate::OLE, in.x,
                     1 - 1 / harmlessMagnification);
}
static Value awayFromZeros(In in, Value result) {
  return isDwarfedBy(in, in.x, result);
}
static Value awayFromZerosAndPoles(In in, Value tangent) {
  Value slope = arith::AddFOp::create(
      in.builder, arith::MulFOp::create(in.builder, tangent, tangent),
      in.builder.number(1));
  return isDwarfedBy(in, arith::MulFOp::create(in.builder, in.x, slope),
                     tangent);
}

//===----------------------------------------------------------------------===//
// The table
//===----------------------------------------------------------------------===//

template <Rounding How>
static bool isRounded(const Operator &op) {
  return op.rounding == How;
}
template <int64_t Base>
static bool hasBase(const Operator &op) {
  return op.left == Base;
}
static bool hasSmallExponent(const Operator &op) {
  constexpr int64_t longestChain = 8;
  return op.right >= 1 && op.right <= longestChain;
}
static bool isBinary(const Operator &op) { return op.isBinary; }
static bool isInRadians(const Operator &op) { return !op.settings.degrees; }

/// Of the rows for one primitive and domain, the first that applies is taken.
static ArrayRef<FastPath> allPaths() {
  using enum calc::Primitive;
  using I = IntPredicate;
  using F = FloatPredicate;
  using M = MathFunction;
  using Traits = FastPath::Traits;
  constexpr Kinds integer = Kinds::integer, real = Kinds::real,
                  boolean = Kinds::boolean;
  constexpr Domain words{wordKinds}, withDouble{registerKinds, real},
      numbers{registerKinds};
  // `min` and `max` give an operand as it is, so theirs must be of one kind.
  constexpr Domain integers{integer}, doubles{real};
  constexpr Traits rounds{.roundsFractions = true},
      partial{.hasNumericFallback = true},
      elementary{.hasNumericFallback = true, .roundsFractions = true},
      angular{.applies = isInRadians,
              .hasNumericFallback = true,
              .roundsFractions = true},
      exactly{.applies = isRounded<Rounding::exact>, .oftenFails = true},
      floored{isRounded<Rounding::floor>},
      nearest{isRounded<Rounding::nearest>};

  static constexpr FastPath rows[] = {
      {Add, words, integer, checkedAdd},
      {Add, withDouble, real, binary<arith::AddFOp>, rounds, unlessCancelling},
      {Subtract, words, integer, checkedSubtract},
      {Subtract, withDouble, real, binary<arith::SubFOp>, rounds,
       unlessCancelling},
      {Multiply, words, integer, checkedMultiply},
      {Multiply, withDouble, real, binary<arith::MulFOp>, rounds},
      {Divide, words, integer, divide<&Division::exact>, exactly},
      {Divide, words, integer, divide<&Division::floor>, floored},
      {Divide, words, real, nearestQuotient, nearest},
      {Divide, withDouble, real, binary<arith::DivFOp>, rounds},
      {Modulo, words, integer, divide<&Division::modulo>},
      {Modulo, withDouble, real, realModulo, partial, never},
      {Power, words, integer, powerOfMinusOne, {hasBase<-1>}},
      {Power, words, integer, powerOfTwo, {hasBase<2>}},
      {Power, words, integer, repeatedProduct, {hasSmallExponent}},
      {Power, withDouble, real, realPower, partial, ifExponentIsSmall},
      {Negate, words, integer, checkedNegate},
      {Negate, doubles, real, unary<arith::NegFOp>},
      {Abs, words, integer, checkedAbs},
      {Abs, doubles, real, unary<mlir::math::AbsFOp>},
      {Sqrt, words, real, irrationalRoot, partial},
      {Sqrt, doubles, real, realRoot, partial},
      {Sum, words, integer, checkedAdd, {isBinary}},
      {Sum, withDouble, real, runningSum, {isBinary}, never},
      {Product, words, integer, checkedMultiply, {isBinary}},
      {Product, withDouble, real, runningProduct, {isBinary}},
      {Min, integers, integer, binary<arith::MinSIOp>},
      {Min, doubles, real, pick<F::OLT>},
      {Max, integers, integer, binary<arith::MaxSIOp>},
      {Max, doubles, real, pick<F::OGT>},

      {Less, words, boolean, compareIntegers<I::slt>},
      {Less, withDouble, boolean, compareDoubles<F::OLT>, {}, ifUnequal},
      {LessEqual, words, boolean, compareIntegers<I::sle>},
      {LessEqual, withDouble, boolean, compareDoubles<F::OLE>, {}, ifUnequal},
      {Greater, words, boolean, compareIntegers<I::sgt>},
      {Greater, withDouble, boolean, compareDoubles<F::OGT>, {}, ifUnequal},
      {GreaterEqual, words, boolean, compareIntegers<I::sge>},
      {GreaterEqual,
       withDouble,
       boolean,
       compareDoubles<F::OGE>,
       {},
       ifUnequal},
      {Equal, words, boolean, compareIntegers<I::eq>},
      {Equal, withDouble, boolean, compareDoubles<F::OEQ>, {}, ifUnequal},
      {NotEqual, words, boolean, compareIntegers<I::ne>},
      {NotEqual, withDouble, boolean, compareDoubles<F::UNE>, {}, ifUnequal},
      {Not, words, boolean, integerIsZero},
      {Not, doubles, boolean, doubleIsZero},

      {Floor, words, integer, same},
      {Floor, doubles, integer, toInteger<unary<mlir::math::FloorOp>>},
      {Ceil, words, integer, same},
      {Ceil, doubles, integer, toInteger<unary<mlir::math::CeilOp>>},
      {Truncate, words, integer, same},
      {Truncate, doubles, integer, toInteger<same>},
      {Round, words, integer, same},
      {ToDouble, numbers, real, same, rounds},

      {IsEven, words, boolean, lowestBitIs<0>},
      {IsOdd, words, boolean, lowestBitIs<1>},
      {BitAnd, words, integer, binary<arith::AndIOp>},
      {BitOr, words, integer, binary<arith::OrIOp>},
      {BitXor, words, integer, binary<arith::XOrIOp>},

      {Exp, numbers, real, ifFinite<M::exp>, elementary, ifExponentIsSmall},
      {Log, numbers, real, ifFinite<M::log>, elementary, awayFromOne},
      {Log10, numbers, real, ifFinite<M::log10>, elementary, awayFromOne},
      {Sin, numbers, real, unlessSnapped<M::sin>, angular, awayFromZeros},
      {Cos, numbers, real, unlessSnapped<M::cos>, angular, awayFromZeros},
      {Tan, numbers, real, unlessSnapped<M::tan>, angular,
       awayFromZerosAndPoles},
      {Asin, numbers, real, ifFinite<M::asin>, angular, awayFromEnds},
      {Acos, numbers, real, ifFinite<M::acos>, angular, awayFromEnds},
      {Atan, numbers, real, ifFinite<M::atan>, angular},
  };
  return rows;
}

Operator Operator::of(ApplyOpInterface op, const calc::Settings &settings) {
  Operator known{op.getBuiltin().traits.primitive, op.getRounding(), settings};
  known.isBinary = op->getNumOperands() == 2;
  if (known.isBinary) {
    known.left = integerConstantOf(op->getOperand(0));
    known.right = integerConstantOf(op->getOperand(1));
  }
  return known;
}

FastPaths::FastPaths(const Operator &op, ArrayRef<Kinds> operands,
                     Kinds result) {
  if (operands.empty() || operands.size() > 2)
    return;
  Kinds a = operands.front(), b = operands.back();
  for (const FastPath &path : allPaths())
    if (path.primitive == op.primitive && path.domain.mayHold(a, b) &&
        mayBe(path.gives, result) &&
        (!path.traits.applies || path.traits.applies(op)) &&
        (paths.empty() || paths.back()->domain != path.domain))
      paths.push_back(&path);

  hasGaps = paths.empty();
  for (calc::Tag x : tagsOf(a & registerKinds))
    for (calc::Tag y : tagsOf(b & registerKinds))
      hasGaps |= llvm::none_of(paths, [&](const FastPath *path) {
        return path->domain.mayHold(kindOf(x),
                                    kindOf(operands.size() == 2 ? y : x));
      });
}

Kinds FastPaths::gives() const {
  Kinds kinds = Kinds::never;
  for (const FastPath *path : paths)
    kinds |= path->gives;
  return kinds;
}

bool FastPaths::needsRuntime() const {
  return hasGaps || llvm::any_of(paths, [](const FastPath *path) {
           return path->traits.hasNumericFallback;
         });
}

} // namespace toolc::expr
