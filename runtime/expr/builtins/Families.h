// Each file in this folder defines one family of built-ins, as a table.

#pragma once

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Call.h"
#include "runtime/expr/Units.h"

#include <cmath>

namespace toolc::calc {

using Rows = std::span<const Builtin>;

Rows aggregateRows(), arithmeticRows(), bitRows(), calculusRows(),
    higherOrderRows(), matrixRows(), numberTheoryRows(), operatorRows(),
    percentRows(), specialRows(), statisticsRows(), stringRows(),
    trigonometryRows(), typeRows(), utilityRows(), vectorRows();

/// The traits of a function that works element by element.
constexpr Builtin::Traits each(Gives gives = Gives::Anything,
                               Primitive primitive = Primitive::None) {
  return {true, gives, primitive};
}

/// The traits of a function that takes its arguments whole.
constexpr Builtin::Traits whole(Gives gives,
                                Primitive primitive = Primitive::None) {
  return {false, gives, primitive};
}

/// The traits of a function that may call one of its arguments.
constexpr Builtin::Traits callsBack(Gives gives,
                                    Primitive primitive = Primitive::None) {
  return {.gives = gives, .primitive = primitive, .callsBack = true};
}

/// The same traits, for a function that is newer than the first release.
constexpr Builtin::Traits yielding(Builtin::Traits traits = {}) {
  traits.yields = true;
  return traits;
}

/// The traits of a reduction that `State` carries out.
template <typename State>
constexpr Builtin::Traits reduces(Gives gives = Gives::Anything,
                                  Primitive primitive = Primitive::None) {
  return {false, gives, primitive,
          [](const Call &call) -> std::unique_ptr<Accumulator> {
            return std::make_unique<State>(call);
          }};
}

/// A reduction that outlives its call, and still names its function in errors.
struct Reduction : Accumulator {
  explicit Reduction(const Call &from)
      : call(from.settings, from.builtin, {}) {}
  Call call;
};

inline Value reduceValues(const Call &call) {
  return call.reduce(call.values());
}

/// The built-in that is this formula of amounts, with no overflow or harmful
/// rounding on the way.
template <Value (*Quick)(const Call &)>
Value withCare(const Call &call) {
  return carefully(call.arguments, [&](Arguments operands) {
    return Quick(Call(call.settings, call.builtin, operands));
  });
}

/// These take a number or a quantity.
inline Value squareRoot(const Value &x) { return power(x, Value(1) / 2); }
inline Value absolute(const Value &x) {
  return mapMagnitude(x, [](const Value &n) {
    if (n.is(Tag::Double))
      return Value::real(std::abs(n.asDouble()));
    return signOf(n) < 0 ? negateNumber(n) : n;
  });
}
inline Value inexactly(const Value &x) { return mapMagnitude(x, toInexact); }

/// The length of a vector with these components, without overflow on the way.
Value hypotenuse(Arguments components);

/// Numbers and quantities, or else strings, in ascending order with NaN last.
std::vector<Value> sorted(const Call &call, const Value &container);

/// A rate as a fraction. A plain number is taken as so many percent.
inline Value rateAt(const Call &call, size_t i) {
  return call[i].is(Tag::Percent) ? call.number(i) : call.number(i) / 100;
}

} // namespace toolc::calc
