// The operators and the bracket forms. A program cannot spell these rows'
// names.

#include "runtime/expr/Operators.h"

#include "runtime/expr/Linear.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Units.h"
#include "runtime/expr/Warnings.h"
#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

std::span<const Operator> builtinOperators() {
  using enum Precedence;
  static constexpr Operator table[] = {
      {"||", Or, ""},
      {"or", Or, ""},
      {"xor", Xor, "xor"},
      {"&&", And, ""},
      {"and", And, ""},
      {"==", Equality, "=="},
      {"equals", Equality, "=="},
      {"!=", Equality, "!="},
      {"notequals", Equality, "!="},
      {"<", Ordering, "<"},
      {"<=", Ordering, "<="},
      {">", Ordering, ">"},
      {">=", Ordering, ">="},
      {"..", Range, ".."},
      {"+", Additive, "+"},
      {"-", Additive, "-"},
      {"in", Conversion, "in"},
      {"to", Conversion, "in"},
      {"as", Conversion, "in"},
      {"*", Multiplicative, "*"},
      {"/", Multiplicative, "/"},
      {"@", Multiplicative, "@"},
      {"mod", Multiplicative, "mod"},
      {"of", Multiplicative, "of"},
      {"-", Prefix, "-x"},
      {"+", Prefix, "+x"},
      {"not", Prefix, "not"},
      {"^", Power, "^"},
      {"!", Postfix, "factorial"},
      {"!!", Postfix, "doublefactorial"},
      {"%", Postfix, "%"},
  };
  return table;
}

static Value raise(const Call &call) {
  if (Value exponent = toPlain(call[1]);
      call[0].is(Tag::Matrix) && isWhole(exponent))
    return matrixPower(call[0], roundNumber(exponent, Rounding::Floor));
  return power(call[0], call[1]);
}

static Value at(const Call &call) {
  if (!call[1].is(Tag::Function))
    return matrixProduct(call[0], call[1]);
  const Value swapped[] = {call[1], call[0]};
  return callChecked(call.settings, *findBuiltin("map"), swapped);
}

static Value isEqual(const Call &call) {
  // Unequal would be true, but would hide a mistake.
  if (call[0].is(Tag::Quantity) && call[1].is(Tag::Quantity))
    return Value::boolean(compare(call[0], call[1]) == 0);
  return Value::boolean(equal(call[0], call[1]));
}

/// `a + b in unit`. A plain number takes the unit that its term converts to.
template <bool Subtracts>
static Value convertSum(const Call &call) {
  const Value &a = call[0], &b = call[1];
  auto convert = [&](const Value &x) {
    return convertUnit(call.settings, x, call[2]);
  };
  auto combine = [&](const Value &term) {
    return Subtracts ? a - term : a + term;
  };
  if (!a.is(Tag::Quantity))
    return b.is(Tag::Quantity) ? combine(convert(b)) : convert(combine(b));
  // Some terms can be added only once they are converted: a plain number that
  // stands for an angle, or pounds per square inch.
  const Unit &unit = a.as<Quantity>().unit;
  bool convertsFirst =
      b.is(Tag::Quantity)
          ? !haveOneDimension(unit, b.as<Quantity>().unit) &&
                call[2].is(Tag::Quantity) &&
                haveOneDimension(unit, call[2].as<Quantity>().unit)
          : b.isNumber() && isPure(unit);
  return convert(combine(convertsFirst ? convert(b) : b));
}

/// `n + p * m`, where `p * m` may have come out as a percent.
template <bool Subtracts>
static Value addProduct(const Call &call) {
  auto startsWith = [](const Value &x) {
    return x.isContainer() && sizeOf(x) > 0 ? elementOf(x, 0) : x;
  };
  // From 1, both readings agree, as in `1 + rate * years`.
  Value n = startsWith(call[0]), share = startsWith(call[1]);
  if (share.is(Tag::Percent) && !n.is(Tag::Percent) &&
      !(call[0].isNumber() && equal(n, 1)))
    warn("percent-product", [&] {
      char sign = Subtracts ? '-' : '+';
      return concat("this ", Subtracts ? "takes away " : "adds ",
                    briefText(share), " of the left side; write `n * (1 ", sign,
                    " p * m)` for that, or `n ", sign,
                    " p of m` for a share of m");
    });
  return Subtracts ? call[0] - call[1] : call[0] + call[1];
}

/// A variable that multiplies the brackets after it, where they look like a
/// call of the built-in with its name.
static Value notCalled(const Call &call) {
  call.function(1);
  warn("two-readings", [&] {
    std::string signature = call.function(1).signature(),
                name = signature.substr(0, signature.find('('));
    return concat(quote(name), " is a variable, and multiplies here; write `",
                  name,
                  " * (…)` for that, or rename it for the built-in "
                  "function");
  });
  return call[0];
}

static Value radix(const Call &call) {
  Value number = toPlain(call[0]);
  if (!number.isNumber() || !isWhole(number))
    fail(number.isNumber() ? ErrorKind::Domain : ErrorKind::Type,
         "only a whole number can be written in another base, and this is ",
         briefText(call[0]));
  int64_t base = call.small(1);
  call.require(base == 2 || base == 8 || base == 16, "a base of 2, 8 or 16");
  mpz_class value = toBigInteger(call.whole(0));
  return makeString(
      concat(value < 0 ? "-0" : "0", base == 2 ? 'b' : (base == 8 ? 'o' : 'x'),
             mpz_class(abs(value)).get_str(static_cast<int>(base))));
}

static Value range(const Call &call) {
  return makeRange(call.number(0), call.number(1),
                   call.size() > 2 ? call.number(2) : 1);
}

/// Each subscript is three arguments: whether it is a slice, and its bounds.
static Value slice(const Call &call) {
  auto at = [&](size_t i) {
    return Subscript{call[i + 1], call[i + 2], isTrue(call[i])};
  };
  checkArity("[:]", call.size() < 7 ? 4 : 7, call.size() < 7 ? 4 : 7,
             call.size());
  return call.size() == 4 ? subscript(call[0], at(1))
                          : subscript(call[0], at(1), at(4));
}

static Value matrix(const Call &call) {
  for (size_t i = 0; i < call.size(); ++i)
    call.sequence(i);
  return makeMatrix(call.arguments);
}

Rows operatorRows() {
  using enum Primitive;
  using C = const Call &;
  constexpr Gives any = Gives::Anything, truth = Gives::Boolean;
  static constexpr Builtin rows[] = {
      {"+", "a, b", "", [](C c) { return c[0] + c[1]; }, whole(any, Add)},
      {"-", "a, b", "", [](C c) { return c[0] - c[1]; }, whole(any, Subtract)},
      {"*", "a, b", "", [](C c) { return c[0] * c[1]; }, whole(any, Multiply)},
      {"/", "a, b", "", [](C c) { return c[0] / c[1]; }, whole(any, Divide)},
      {"mod", "a, b", "", [](C c) { return c[0] % c[1]; }, whole(any, Modulo)},
      {"^", "a, b", "", raise, whole(any, Power)},
      {"@", "a, b", "", at, callsBack(any)},
      {"of", "a, b", "", [](C c) { return toPlain(c[0]) * c[1]; }, each()},
      {"-x", "x", "", [](C c) { return -c[0]; }, whole(any, Negate)},
      {"+x", "x", "",
       [](C c) { return c[0].is(Tag::Percent) ? c[0] : c.amount(0); }, each()},
      {"%", "x", "", [](C c) { return makePercent(c.number(0) / 100); },
       each()},
      {"<", "a, b", "",
       [](C c) { return Value::boolean(compare(c[0], c[1]) < 0); },
       whole(truth, Less)},
      {"<=", "a, b", "",
       [](C c) { return Value::boolean(compare(c[0], c[1]) <= 0); },
       whole(truth, LessEqual)},
      {">", "a, b", "",
       [](C c) { return Value::boolean(compare(c[0], c[1]) > 0); },
       whole(truth, Greater)},
      {">=", "a, b", "",
       [](C c) { return Value::boolean(compare(c[0], c[1]) >= 0); },
       whole(truth, GreaterEqual)},
      {"==", "a, b", "", isEqual, whole(truth, Equal)},
      {"!=", "a, b", "",
       [](C c) { return Value::boolean(!isEqual(c).asBoolean()); },
       whole(truth, NotEqual)},
      {"not", "x", "", [](C c) { return Value::boolean(!isTrue(c[0])); },
       whole(truth, Not)},
      {"xor", "a, b", "",
       [](C c) { return Value::boolean(isTrue(c[0]) != isTrue(c[1])); },
       whole(truth, Xor)},
      {"in", "value, unit", "",
       [](C c) { return convertUnit(c.settings, c[0], c[1]); }, each()},
      {"..", "start, end, step?", "", range, whole(any, Range)},
      {"{}", "elements?…", "", [](C c) { return makeVector(c.arguments); },
       whole(Gives::Vector, Vector)},
      {"[;]", "rows…", "", matrix},
      {"[]", "target, index", "", [](C c) { return subscript(c[0], {c[1]}); },
       whole(any, Index)},
      {"[:]", "target, subscripts…", "", slice},
      {"+in", "a, b, unit", "", convertSum<false>, each()},
      {"-in", "a, b, unit", "", convertSum<true>, each()},
      {"+product", "a, b", "", addProduct<false>, whole(any, Add)},
      {"-product", "a, b", "", addProduct<true>, whole(any, Subtract)},
      {"in-radix", "value, base", "", radix, each(Gives::String)},
      {"not-called", "variable, builtin", "", notCalled},
  };
  return rows;
}

} // namespace toolc::calc
