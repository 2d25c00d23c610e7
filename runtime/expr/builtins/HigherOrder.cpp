// A direct call of one of these becomes a loop or a branch of the compiler's.
// These rows serve when the function itself is passed as a value.

#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

static Value map(const Call &call) {
  Value items = toSequence(call[1]);
  return generateVector(sizeOf(items), [&](int64_t i) {
    return call.function(0).call(call.settings,
                                 std::array{elementOf(items, i)});
  });
}

static Value filter(const Call &call) {
  Value items = toSequence(call[1]);
  ArrayBuilder kept;
  for (int64_t i = 0; i < sizeOf(items); ++i)
    if (Value item = elementOf(items, i);
        isTrue(call.function(0).call(call.settings, {&item, 1})))
      kept.append(item);
  return kept.finishVector();
}

static Value reduce(const Call &call) {
  Value items = toSequence(call[1]), result = call[2];
  for (int64_t i = 0; i < sizeOf(items); ++i)
    result = call.function(0).call(call.settings,
                                   std::array{result, elementOf(items, i)});
  return result;
}

Rows higherOrderRows() {
  static constexpr Builtin rows[] = {
      {"map", "function, vector", "The function's result for each element.",
       map, callsBack(Gives::Vector, Primitive::Map)},
      {"filter", "function, vector",
       "The elements for which the function is true.", filter,
       callsBack(Gives::Vector, Primitive::Filter)},
      {"reduce", "function, vector, initial",
       "Folds from the left, with function(so_far, element).", reduce,
       callsBack(Gives::Anything, Primitive::Reduce)},
      {"if", "condition, then, otherwise",
       "Evaluates just the one that the condition picks.",
       [](const Call &c) { return c[isTrue(c[0]) ? 1 : 2]; },
       whole(Gives::Anything, Primitive::If)},
  };
  return rows;
}

} // namespace toolc::calc
