// A direct call of `map`, `filter`, `reduce` or `if` becomes a loop or a branch
// of the compiler's. Their rows serve when the function is passed as a value.

#include "runtime/expr/builtins/Families.h"
#include "runtime/expr/builtins/Sorting.h"

#include <algorithm>

namespace toolc::calc {

/// Calls the first argument.
template <typename... Values>
static Value invoke(const Call &call, const Values &...arguments) {
  return call.function(0).call(call.settings, std::array{arguments...});
}

static Value map(const Call &call) {
  Value items = toSequence(call[1]);
  return generateVector(sizeOf(items), [&](int64_t i) {
    return invoke(call, elementOf(items, i));
  });
}

static Value filter(const Call &call) {
  Value items = toSequence(call[1]);
  ArrayBuilder kept;
  for (int64_t i = 0; i < sizeOf(items); ++i)
    if (Value item = elementOf(items, i); isTrue(invoke(call, item)))
      kept.append(item);
  return kept.finishVector();
}

static Value reduce(const Call &call) {
  Value items = toSequence(call[1]), result = call[2];
  for (int64_t i = 0; i < sizeOf(items); ++i)
    result = invoke(call, result, elementOf(items, i));
  return result;
}

static Value flatMap(const Call &call) {
  Value items = toSequence(call[1]);
  ArrayBuilder joined;
  for (int64_t i = 0; i < sizeOf(items); ++i) {
    Value part = invoke(call, elementOf(items, i));
    for (const Value &element :
         part.isSequence() ? elementsOf(part) : std::vector{part})
      joined.append(element);
  }
  return joined.finishVector();
}

static Value partition(const Call &call) {
  ArrayBuilder kept, rest;
  for (const Value &item : elementsOf(toSequence(call[1])))
    (isTrue(invoke(call, item)) ? kept : rest).append(item);
  return makeVector(std::array{kept.finishVector(), rest.finishVector()});
}

/// The elements before the first that fails the test, or else those from it on.
template <bool Takes>
static Value splitWhile(const Call &call) {
  Value items = toSequence(call[1]);
  int64_t count = 0;
  while (count < sizeOf(items) && isTrue(invoke(call, elementOf(items, count))))
    ++count;
  Value cut = Value::integer(count);
  return subscript(items, {Takes ? Value() : cut, Takes ? cut : Value(),
                           /*isSlice=*/true});
}

static Value scan(const Call &call) {
  Value items = toSequence(call[1]), result = call[2];
  checkElementCount(sizeOf(items), "vector");
  return generateVector(sizeOf(items) + 1, [&](int64_t i) {
    return i == 0 ? result
                  : result = invoke(call, result, elementOf(items, i - 1));
  });
}

static Value sortBy(const Call &call) {
  using Keyed = std::pair<Value, Value>;
  std::vector<Keyed> items;
  for (const Value &item : elementsOf(toSequence(call[1])))
    items.emplace_back(invoke(call, item), item);
  sortByKey(call, items, std::mem_fn(&Keyed::first));
  return generateVector(std::ssize(items),
                        [&](int64_t i) { return items[i].second; });
}

static Value zipWith(const Call &call) {
  Value left = toSequence(call[1]), right = toSequence(call[2]);
  return generateVector(std::min(sizeOf(left), sizeOf(right)), [&](int64_t i) {
    return invoke(call, elementOf(left, i), elementOf(right, i));
  });
}

Rows higherOrderRows() {
  constexpr Builtin::Traits later = yielding(callsBack(Gives::Anything));
  static constexpr Builtin rows[] = {
      {"map", "function, vector", "The function's result for each element.",
       map, callsBack(Gives::Vector, Primitive::Map)},
      {"filter", "function, vector",
       "The elements for which the function is true.", filter,
       callsBack(Gives::Vector, Primitive::Filter)},
      {"reduce", "function, vector, initial",
       "Folds from the left, with function(so_far, element).", reduce,
       callsBack(Gives::Anything, Primitive::Reduce)},
      {"scan", "function, vector, initial",
       "The initial value, and each result on the way to that of `reduce`.",
       scan, later},
      {"flatmap", "function, vector",
       "As `map`, with the elements of each result that is a vector.", flatMap,
       later},
      {"zipwith", "function, a, b",
       "The function's result for each pair, as far as the shorter goes.",
       zipWith, later},
      {"partition", "function, vector",
       "The elements for which the function is true, and then the rest.",
       partition, later},
      {"takewhile", "function, vector",
       "The elements before the first for which it is false.", splitWhile<true>,
       later},
      {"dropwhile", "function, vector", "The elements from that one on.",
       splitWhile<false>, later},
      {"sortby", "function, vector",
       "In ascending order of the function's results. Ties keep their order.",
       sortBy, later},
      {"if", "condition, then, otherwise",
       "Evaluates just the one that the condition picks.",
       [](const Call &c) { return c[isTrue(c[0]) ? 1 : 2]; },
       whole(Gives::Anything, Primitive::If)},
  };
  return rows;
}

} // namespace toolc::calc
