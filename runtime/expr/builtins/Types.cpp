#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

/// A test that is false for whatever is not a number or a quantity.
template <bool (*Test)(const Value &)>
static Value test(const Call &call) {
  Value x = magnitudeOf(toPlain(call[0]));
  return Value::boolean(x.isNumber() && Test(x));
}

static bool isInfinite(const Value &x) { return !isFinite(x) && !isNan(x); }
template <int Rest>
static bool hasParity(const Value &x) {
  return isWhole(x) && equal(x % 2, Rest);
}
template <int Sign>
static bool hasSign(const Value &x) {
  return signOf(x) == Sign && !isNan(x);
}

template <Tag Wanted>
static Value is(const Call &call) {
  return Value::boolean(call[0].is(Wanted));
}

template <bool IsNumerator>
static Value partOfFraction(const Call &call) {
  call.require(isFinite(call.number(0)), "a finite number", call[0]);
  mpq_class fraction = toFraction(toDecimal(call.number(0)));
  return makeExact(IsNumerator ? fraction.get_num() : fraction.get_den());
}

Rows typeRows() {
  using C = const Call &;
  constexpr Gives truth = Gives::Boolean;
  constexpr auto toInteger = [](C c) {
    return roundNumber(magnitudeOf(c.amount(0)), Rounding::Truncate);
  };
  constexpr auto toReal = [](C c) {
    return inexactly(magnitudeOf(c.amount(0)));
  };
  static constexpr Builtin rows[] = {
      {"typeof", "x",
       "number, percent, boolean, string, vector, matrix, unit or function.",
       [](C c) { return makeString(std::string(typeName(c[0]))); },
       whole(Gives::String)},
      {"isnan", "x", "Whether x is NaN.", test<isNan>, each(truth)},
      {"isinf", "x", "Whether x is infinite.", test<isInfinite>, each(truth)},
      {"isfinite", "x", "Whether x is neither infinite nor NaN.",
       test<isFinite>, each(truth)},
      {"isint", "x", "Whether x is whole.", test<isWhole>, each(truth)},
      {"iseven", "x", "Whether x is whole and even.", test<hasParity<0>>,
       each(truth, Primitive::IsEven)},
      {"isodd", "x", "Whether x is whole and odd.", test<hasParity<1>>,
       each(truth, Primitive::IsOdd)},
      {"ispositive", "x", "Whether x is above 0.", test<hasSign<1>>,
       each(truth)},
      {"isnegative", "x", "Whether x is below 0.", test<hasSign<-1>>,
       each(truth)},
      {"iszero", "x", "Whether x is 0.", test<hasSign<0>>, each(truth)},
      {"isnumber", "x", "Whether x is a number or a percent.",
       [](C c) {
         return Value::boolean(c[0].isNumber() || c[0].is(Tag::Percent));
       },
       whole(truth)},
      {"isvector", "x", "Whether x is a vector or a range.",
       [](C c) { return Value::boolean(c[0].isSequence()); }, whole(truth)},
      {"ismatrix", "x", "Whether x is a matrix.", is<Tag::Matrix>,
       whole(truth)},
      {"isboolean", "x", "Whether x is true or false.", is<Tag::Boolean>,
       whole(truth)},
      {"ispercent", "x", "Whether x is a percent.", is<Tag::Percent>,
       whole(truth)},
      {"int", "x", "The integer towards 0, without any unit.", toInteger,
       each(Gives::Anything, Primitive::Truncate)},
      {"float", "x", "The nearest double, without any unit.", toReal,
       each(Gives::Double, Primitive::ToDouble)},
      {"todouble", "x", "The same as `float`.", toReal,
       each(Gives::Double, Primitive::ToDouble)},
      {"bool", "x", "Whether x is not 0.",
       [](C c) { return Value::boolean(isTrue(c[0])); }, each(truth)},
      {"numerator", "x",
       "The top of x in lowest terms; a double is taken as it prints.",
       partOfFraction<true>, each(Gives::Integer)},
      {"denominator", "x", "The bottom of x in lowest terms.",
       partOfFraction<false>, each(Gives::Integer)},
  };
  return rows;
}

} // namespace toolc::calc
