#include "dialects/expr/IR/KindRules.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using toolc::calc::Gives;
using toolc::calc::Primitive;

namespace toolc::expr {

static Kinds kindsOf(Gives gives) {
  switch (gives) {
  case Gives::Anything:
    return anyKind;
  case Gives::Integer:
    return wholeKinds;
  case Gives::Double:
    return Kinds::real;
  case Gives::Boolean:
    return Kinds::boolean;
  case Gives::String:
    return Kinds::string;
  case Gives::Vector:
    return Kinds::vector;
  }
  llvm_unreachable("the switch covers every case");
}

Kinds kindOf(plan::ValueType type) {
  switch (type) {
  case plan::ValueType::F64:
  case plan::ValueType::F32:
    return Kinds::real;
  case plan::ValueType::I64:
    return Kinds::integer;
  case plan::ValueType::Bool:
    return Kinds::boolean;
  case plan::ValueType::Str:
    return Kinds::string;
  }
  llvm_unreachable("the switch covers every case");
}

/// The kinds of arithmetic on scalars, where two integers give `ofIntegers`.
static Kinds arithmetic(Kinds a, Kinds b, Kinds ofIntegers,
                        Kinds ofFractions = exactKinds) {
  Kinds result = mayBe(a | b, Kinds::real) ? Kinds::real : Kinds::never;
  if (mayBe(a, ~Kinds::real) && mayBe(b, ~Kinds::real))
    result |=
        mayBe(a | b, Kinds::fraction) ? ofFractions | ofIntegers : ofIntegers;
  return result;
}

/// Returns `never` if it has no rule.
static Kinds ofScalars(const calc::Builtin &row, ArrayRef<Fact> arguments) {
  Kinds a = arguments.front().kinds, b = arguments.back().kinds;
  switch (row.traits.primitive) {
  case Primitive::Add:
  case Primitive::Subtract:
  case Primitive::Multiply:
  case Primitive::Negate:
  case Primitive::Abs:
    return arithmetic(a, b, wholeKinds);
  case Primitive::Modulo:
    // Only a zero divisor gives a double, which `ofApplication` may rule out.
    return arithmetic(a, b, wholeKinds | Kinds::real);
  case Primitive::Divide:
  case Primitive::Power:
  case Primitive::Sqrt:
    return arithmetic(a, b, numberKinds);
  case Primitive::Floor:
  case Primitive::Ceil:
  case Primitive::Truncate:
  case Primitive::Round:
    return wholeKinds | (a & Kinds::real);
  case Primitive::Min:
  case Primitive::Max:
    return arguments.size() <= 2 ? a | b : Kinds::never;
  default:
    return Kinds::never;
  }
}

static Fact ofSequence(const calc::Builtin &row, const Fact &sequence) {
  Kinds each = sequence.elements;
  if (row.traits.primitive == Primitive::Length &&
      !mayBe(sequence.kinds, Kinds::matrix))
    return Fact::of(wholeKinds);
  if (!isWithin(sequence.kinds, Kinds::vector | Kinds::range) ||
      !isWithin(each, scalarKinds))
    return Fact::anything();
  switch (row.traits.primitive) {
  case Primitive::Sum:
  case Primitive::Product:
    return Fact::of(arithmetic(each, each, wholeKinds) | Kinds::integer);
  case Primitive::Mean:
    return Fact::of(arithmetic(each, each, exactKinds));
  case Primitive::Min:
  case Primitive::Max:
    return Fact::of(each);
  default:
    return Fact::anything();
  }
}

static Fact resultBeforeSettings(const calc::Builtin &row,
                                 ArrayRef<Fact> arguments) {
  Fact all;
  for (const Fact &argument : arguments) {
    if (argument.isNever())
      return {};
    all.join(argument);
  }
  Primitive primitive = row.traits.primitive;
  if (primitive == Primitive::Vector)
    return {Kinds::vector, all.kinds};
  if (primitive == Primitive::Index)
    return arguments[0].element();
  if (primitive == Primitive::Range) {
    auto plain = [](Kinds kinds) {
      return isWithin(kinds, scalarKinds) ? kinds : numberKinds;
    };
    Kinds step = arguments.size() > 2 ? arguments[2].kinds : Kinds::integer;
    return {Kinds::range,
            arithmetic(plain(arguments[0].kinds), plain(step), wholeKinds)};
  }

  bool areScalars = isWithin(all.kinds, scalarKinds);
  if (row.traits.gives != Gives::Anything &&
      (areScalars || !row.traits.elementWise))
    return Fact::of(kindsOf(row.traits.gives));
  if (Kinds kinds = areScalars ? ofScalars(row, arguments) : Kinds::never;
      kinds != Kinds::never)
    return Fact::of(kinds);
  return arguments.size() == 1 ? ofSequence(row, arguments[0])
                               : Fact::anything();
}

Fact resultOf(const calc::Builtin &row, ArrayRef<Fact> arguments,
              const calc::Settings &settings) {
  Fact result = resultBeforeSettings(row, arguments);
  if (settings.floating && mayBe(result.kinds, Kinds::fraction))
    result.kinds |= Kinds::real;
  return result;
}

static Fact ofApplication(ApplyOp op, ArrayRef<Fact> arguments,
                          const calc::Settings &settings) {
  const calc::Builtin &row = op.getBuiltin();
  Fact result = resultOf(row, arguments, settings);
  // A positive constant on the right rules out what division by zero and roots
  // would give.
  if (arguments.size() == 2 && integerConstantOf(op.getOperand(1)) > 0 &&
      !settings.floating && isWithin(arguments[0].kinds, exactKinds)) {
    if (row.traits.primitive == Primitive::Divide)
      result.kinds &= exactKinds;
    else if (row.traits.primitive == Primitive::Power)
      result.kinds &= wholeKinds | arguments[0].kinds;
    else if (row.traits.primitive == Primitive::Modulo)
      result.kinds &= Kinds::integer | (arguments[0].kinds & Kinds::fraction);
  }
  if (op.getRounding() == Rounding::nearest && !result.isNever())
    result.kinds |= Kinds::real;
  return result;
}

static Fact ofForeignCall(ForeignOp op, ArrayRef<Fact> operands) {
  Kinds each = Kinds::never;
  for (plan::ValueType type : op.getOutputTypes())
    each |= kindOf(type);
  if (op.getOutputUnits() && llvm::any_of(operands, [](const Fact &operand) {
        return mayBe(operand.kinds, Kinds::quantity);
      }))
    each |= Kinds::quantity | Kinds::percent;
  if (op.getMessages())
    return {Kinds::vector, each};
  return Fact::of(each == Kinds::real ? each : Kinds::integer);
}

Fact resultOf(Operation *op, ArrayRef<Fact> operands,
              const calc::Settings &settings) {
  if (llvm::any_of(operands, std::mem_fn(&Fact::isNever)))
    return {};
  return TypeSwitch<Operation *, Fact>(op)
      .Case([](ConstantOp constant) {
        return Fact::of(constant.getValue().getValue());
      })
      .Case([&](ApplyOp apply) {
        return ofApplication(apply, operands, settings);
      })
      .Case([&](WidenOp) { return operands[0]; })
      .Case([](ClosureOp closure) {
        return Fact{Kinds::function, Kinds::never,
                    closure.getFunctionAttr().getAttr()};
      })
      .Case([&](ForeignOp call) { return ofForeignCall(call, operands); })
      .Case<IsFunctionOp, IsSetOp, MayAssignOp>(
          [](auto) { return Fact::of(Kinds::boolean); })
      .Case([](StampOp) { return Fact::of(Kinds::integer); })
      .Case([](BoxOp) { return Fact::of(Kinds::internal); })
      .Case([](FailOp) { return Fact(); })
      .Default(Fact::anything());
}

Fact resultOf(GatherOp op, ArrayRef<Fact> operands, const Fact &emitted,
              const calc::Settings &settings) {
  SmallVector<Fact> arguments = {op.getRows()
                                     ? Fact::of(Kinds::matrix)
                                     : Fact{Kinds::vector, emitted.kinds}};
  llvm::append_range(arguments, operands);
  const calc::Builtin *reducer = op.getReducer();
  return reducer ? resultOf(*reducer, arguments, settings) : arguments[0];
}

} // namespace toolc::expr
