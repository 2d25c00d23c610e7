// These work on signed 64-bit values. Shifts use the low six bits of their
// amount.

#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

static uint64_t bitsOf(const Call &call, size_t i) {
  Value value = call.whole(i);
  call.require(value.is(Tag::Integer),
               "a number that fits 64 bits, with its sign", value);
  return value.borrow().payload;
}

static int amountOf(const Call &call) {
  return static_cast<int>(bitsOf(call, 1) & 63);
}
static Value fromBits(uint64_t bits) {
  return Value::integer(static_cast<int64_t>(bits));
}

template <typename Operation>
static Value combineAll(const Call &call) {
  uint64_t bits = bitsOf(call, 0);
  for (size_t i = 1; i < call.size(); ++i)
    bits = Operation()(bits, bitsOf(call, i));
  return fromBits(bits);
}

Rows bitRows() {
  using C = const Call &;
  constexpr Gives integer = Gives::Integer;
  static constexpr Builtin rows[] = {
      {"bitand", "a, b…", "The bits set in all.", combineAll<std::bit_and<>>,
       each(integer, Primitive::BitAnd)},
      {"bitor", "a, b…", "The bits set in any.", combineAll<std::bit_or<>>,
       each(integer, Primitive::BitOr)},
      {"bitxor", "a, b…", "The bits set in an odd number.",
       combineAll<std::bit_xor<>>, each(integer, Primitive::BitXor)},
      {"bitnot", "x", "Every bit flipped.",
       [](C c) { return fromBits(~bitsOf(c, 0)); }, each(integer)},
      {"lshift", "x, n", "Shifts left.",
       [](C c) { return fromBits(bitsOf(c, 0) << amountOf(c)); },
       each(integer)},
      {"rshift", "x, n", "Shifts right, keeping the sign.",
       [](C c) {
         return Value::integer(static_cast<int64_t>(bitsOf(c, 0)) >>
                               amountOf(c));
       },
       each(integer)},
      {"urshift", "x, n", "Shifts right, filling with zeros.",
       [](C c) { return fromBits(bitsOf(c, 0) >> amountOf(c)); },
       each(integer)},
      {"rotl", "x, n", "Rotates left.",
       [](C c) { return fromBits(std::rotl(bitsOf(c, 0), amountOf(c))); },
       each(integer)},
      {"rotr", "x, n", "Rotates right.",
       [](C c) { return fromBits(std::rotr(bitsOf(c, 0), amountOf(c))); },
       each(integer)},
      {"bitreverse", "x", "The bits in the opposite order.",
       [](C c) { return fromBits(__builtin_bitreverse64(bitsOf(c, 0))); },
       each(integer)},
      {"popcount", "x", "How many bits are set.",
       [](C c) { return Value(std::popcount(bitsOf(c, 0))); }, each(integer)},
      {"clz", "x", "How many zeros lead.",
       [](C c) { return Value(std::countl_zero(bitsOf(c, 0))); },
       each(integer)},
      {"ctz", "x", "How many zeros trail.",
       [](C c) { return Value(std::countr_zero(bitsOf(c, 0))); },
       each(integer)},
  };
  return rows;
}

} // namespace toolc::calc
