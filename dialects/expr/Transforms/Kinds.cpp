#include "dialects/expr/Transforms/Kinds.h"

#include "runtime/expr/Containers.h"

using toolc::calc::Gives;
using toolc::calc::Primitive;

namespace toolc::expr {

Fact Fact::of(const calc::Value &constant) {
  Fact fact = of(kindOf(constant.tag()));
  if (!constant.isContainer())
    return fact;
  bool isRange = constant.is(calc::Tag::Range);
  calc::Tag tag = isRange ? constant.as<calc::Range>().elementTag
                          : constant.as<calc::Array>().elementTag;
  if (tag != calc::Tag::None || isRange)
    fact.elements = tag == calc::Tag::None ? exactKinds : kindOf(tag);
  return fact;
}

bool Fact::join(const Fact &other) {
  Fact before = *this;
  if (!mayBe(kinds, Kinds::function))
    function = other.function;
  else if (mayBe(other.kinds, Kinds::function) && function != other.function)
    function = nullptr;
  kinds |= other.kinds;
  elements |= other.elements;
  return *this != before;
}

Fact Fact::element() const {
  return of(mayBe(kinds, Kinds::matrix) ? elements | Kinds::vector : elements);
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
static Kinds ofScalars(const calc::Builtin &row,
                       llvm::ArrayRef<Fact> arguments) {
  Kinds a = arguments.front().kinds, b = arguments.back().kinds;
  switch (row.traits.primitive) {
  case Primitive::Add:
  case Primitive::Subtract:
  case Primitive::Multiply:
  case Primitive::Negate:
  case Primitive::Abs:
    return arithmetic(a, b, wholeKinds);
  case Primitive::Modulo:
    // Only a zero divisor gives a double, which `resultOf`'s caller may rule
    // out.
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
                                 llvm::ArrayRef<Fact> arguments) {
  Fact all;
  for (const Fact &argument : arguments) {
    if (argument.kinds == Kinds::never)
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
      (areScalars || !row.traits.elementWise)) {
    constexpr Kinds kinds[] = {anyKind,        wholeKinds,    Kinds::real,
                               Kinds::boolean, Kinds::string, Kinds::vector};
    return Fact::of(kinds[static_cast<int>(row.traits.gives)]);
  }
  if (Kinds kinds = areScalars ? ofScalars(row, arguments) : Kinds::never;
      kinds != Kinds::never)
    return Fact::of(kinds);
  return arguments.size() == 1 ? ofSequence(row, arguments[0])
                               : Fact::anything();
}

Fact resultOf(const calc::Builtin &row, llvm::ArrayRef<Fact> arguments,
              const calc::Settings &settings) {
  Fact result = resultBeforeSettings(row, arguments);
  if (settings.floating && mayBe(result.kinds, Kinds::fraction))
    result.kinds |= Kinds::real;
  return result;
}

} // namespace toolc::expr
