#include "runtime/expr/Print.h"
#include "runtime/expr/Temperatures.h"
#include "runtime/expr/builtins/Searches.h"
#include "runtime/expr/builtins/Sorting.h"

#include <algorithm>
#include <unordered_map>

namespace toolc::calc {

std::vector<Value> sorted(const Call &call, const Value &container) {
  std::vector<Value> values = elementsOf(container);
  sortByKey(call, values, std::identity());
  return values;
}

static Value sliceOf(const Value &sequence, const Value &first,
                     const Value &last) {
  return subscript(sequence, {first, last, /*isSlice=*/true});
}

static Value reverse(const Call &call) {
  if (call[0].is(Tag::String))
    return callChecked(call.settings, *findBuiltin("strreverse"),
                       call.arguments);
  Value items = call.sequence(0);
  if (items.is(Tag::Range) && items.as<Range>().start.isExact()) {
    const auto &range = items.as<Range>();
    return makeRange(range.at(range.count - 1), -range.step, range.count, 1);
  }
  return generateVector(sizeOf(items), [&](int64_t i) {
    return elementOf(items, sizeOf(items) - 1 - i);
  });
}

/// Equal values have equal hashes. All containers share one unless they hold
/// just numbers, and a quantity is hashed apart from the plain number that it
/// equals.
static size_t hashOf(const Value &value) {
  Value plain = toPlain(value);
  if (plain.isNumber())
    return std::hash<double>()(toDouble(plain));
  if (plain.is(Tag::String))
    return std::hash<std::string>()(plain.as<String>().text);
  size_t hash = 0;
  constexpr int64_t sampled = 16;
  for (int64_t i = 0;
       plain.isContainer() && i < std::min(sizeOf(plain), sampled); ++i)
    hash = hash * 1000003 + hashOf(elementOf(plain, i));
  return hash;
}

static Value unique(const Call &call) {
  Value items = call.sequence(0);
  if (items.is(Tag::Range))
    return items;
  std::unordered_map<size_t, std::vector<Value>> seen;
  ArrayBuilder builder;
  for (int64_t i = 0; i < sizeOf(items); ++i) {
    Value item = elementOf(items, i);
    std::vector<Value> &alike = seen[hashOf(item)];
    if (std::ranges::any_of(
            alike, [&](const Value &other) { return equal(item, other); }))
      continue;
    builder.append(item);
    if (!isNan(item))
      alike.push_back(std::move(item));
  }
  return builder.finishVector();
}

static void flattenInto(ArrayBuilder &builder, const Value &value) {
  if (!value.isContainer())
    return builder.append(value);
  checkElementCount(sizeOf(value), "vector");
  for (int64_t i = 0; i < sizeOf(value); ++i)
    flattenInto(builder, elementOf(value, i));
}

static Value flatten(const Call &call) {
  ArrayBuilder builder;
  flattenInto(builder, call[0]);
  return builder.finishVector();
}

static Value concatenate(const Call &call) {
  if (!std::ranges::all_of(call.arguments,
                           [](const Value &x) { return x.is(Tag::String); }))
    return Call(call.settings, call.builtin, std::array{call.values()})
        .sequence(0);
  return callChecked(call.settings, *findBuiltin("join"),
                     std::array{makeVector(call.arguments)});
}

static Value indexOf(const Call &call) {
  return indexIn(call.sequence(0), call[1]);
}

static Value lastIndexOf(const Call &call) {
  if (call[0].is(Tag::String))
    return callChecked(call.settings, *findBuiltin("strlastindexof"),
                       call.arguments);
  if (call[0].is(Tag::Range))
    return indexOf(call);
  Value items = call.sequence(0);
  int64_t index = sizeOf(items) - 1;
  while (index >= 0 && !equal(elementOf(items, index), call[1]))
    --index;
  return Value::integer(index);
}

namespace {
/// Counts the elements that equal the second argument.
struct Count : Reduction {
  explicit Count(const Call &from) : Reduction(from), sought(from[1]) {}
  void add(const Value &element) override { found += equal(element, sought); }
  Value finish(int64_t) override { return Value::integer(found); }

  Value sought;
  int64_t found = 0;
};

struct Last : Reduction {
  using Reduction::Reduction;
  void add(const Value &element) override { kept = element; }
  Value finish(int64_t count) override {
    checkIndex(-1, Value::integer(count));
    return kept;
  }

  Value kept;
};
} // namespace

static Value count(const Call &call) {
  return call[0].is(Tag::Range) ? Value(signOf(indexOf(call)) >= 0)
                                : call.reduce(call.sequence(0));
}

static Value seq(const Call &call) {
  return makeRange(call.number(0), call.number(1),
                   call.size() > 2 ? call.number(2) : 1);
}

static Value linspace(const Call &call) {
  Value start = call.amount(0), end = call.amount(1),
        gaps = Value::integer(call.count(2) - 1);
  call.require(call.count(2) > 0, "at least one point");
  if (start.isNumber())
    start = onScaleOf(end, start);
  end = onScaleOf(start, end);
  return generateVector(call.count(2), [&](int64_t i) {
    if (i == 0 || i == gaps.asInteger())
      return inexactly(i == 0 ? start : start * 0 + end);
    return inexactly(carefully(std::array{start, end}, [&](Arguments x) {
      return x[0] + differenceOf(x[1], x[0]) * Value::integer(i) / gaps;
    }));
  });
}

static Value fill(const Call &call) {
  return generateVector(call.count(1), [&](int64_t) { return call[0]; });
}

Rows vectorRows() {
  using C = const Call &;
  static constexpr Builtin rows[] = {
      {"sort", "vector", "In ascending order.",
       [](C c) { return makeVector(sorted(c, c.sequence(0))); },
       whole(Gives::Vector)},
      {"reverse", "vector", "In the opposite order.", reverse},
      {"unique", "vector", "The first of each set of equal elements.", unique},
      {"concat", "vectors…",
       "The elements of each in turn; or strings, joined.", concatenate},
      {"flatten", "nested", "Every element at any depth, in one vector.",
       flatten, whole(Gives::Vector)},
      {"first", "vector", "The first element.",
       [](C c) { return subscript(c.sequence(0), {0}); }, reduces<First>()},
      {"last", "vector", "The last element.",
       [](C c) { return subscript(c.sequence(0), {-1}); }, reduces<Last>()},
      {"take", "vector, n", "The first n elements.",
       [](C c) {
         return sliceOf(c.sequence(0), 0, Value::integer(c.count(1)));
       }},
      {"drop", "vector, n", "All but the first n elements.",
       [](C c) {
         return sliceOf(c.sequence(0), Value::integer(c.count(1)), {});
       }},
      {"slice", "vector, start, end?", "vector[start:end].",
       [](C c) {
         return sliceOf(c.sequence(0), c[1], c.size() > 2 ? c[2] : Value());
       }},
      {"get", "vector, index", "vector[index].",
       [](C c) { return subscript(c[0], {c[1]}); },
       whole(Gives::Anything, Primitive::Index)},
      {"indexof", "vector, value", "Where value first is, or -1.", indexOf,
       whole(Gives::Integer)},
      {"lastindexof", "vector, value",
       "Where value last is, or -1; also for a part of a string.", lastIndexOf,
       yielding(whole(Gives::Integer))},
      {"contains", "vector, value", "Whether value is an element.",
       [](C c) { return Value::boolean(signOf(indexOf(c)) >= 0); },
       reduces<Find<true>>(Gives::Boolean)},
      {"count", "vector, value", "How many elements equal value.", count,
       reduces<Count>(Gives::Integer)},
      {"seq", "start, end, step?", "start..end step step.", seq,
       whole(Gives::Anything, Primitive::Range)},
      {"linspace", "start, end, n", "n evenly spaced doubles, with both ends.",
       linspace, whole(Gives::Vector)},
      {"fill", "value, n", "n copies of value.", fill, whole(Gives::Vector)},
      {"repeat", "value, n", "The same as `fill`.", fill, whole(Gives::Vector)},
  };
  return rows;
}

} // namespace toolc::calc
