#include "runtime/expr/Temperatures.h"
#include "runtime/expr/builtins/Families.h"
#include "runtime/expr/builtins/Searches.h"
#include "runtime/expr/builtins/Totals.h"

namespace toolc::calc {

namespace {

/// The left fold of `+` or `*`. While the elements are exact their order does
/// not matter, so they are combined in pairs of like size, which is far
/// quicker.
template <bool IsProduct>
struct Fold : Reduction {
  using Reduction::Reduction;

  static Value combine(const Value &a, const Value &b) {
    return IsProduct ? a * b : a + b;
  }

  /// The same, from the first element that is not exact.
  virtual Value combineInexact(const Value &before, const Value &element) = 0;

  void add(const Value &given) override {
    if (!given.isContainer())
      call.asAmount(given);
    Value element = given.is(Tag::Boolean) ? toPlain(given) : given;
    if (!inexact.isNone() || !element.isExact()) {
      Value before = total();
      inexact = before.isNone() ? element : combineInexact(before, element);
      return;
    }
    while (!exact.empty() &&
           (!exact.back().isHeap() ||
            bitLength(exact.back()) <= 2 * bitLength(element))) {
      element = combine(exact.back(), element);
      exact.pop_back();
    }
    exact.push_back(std::move(element));
  }

  Value lend() override {
    if (inexact.is(Tag::Double))
      return inexact;
    return inexact.isNone() && !exact.empty() ? Value(IsProduct) : Value();
  }

  void takeBack(const Value &partial) override {
    if (partial.is(Tag::Double))
      inexact = partial;
    else
      add(partial);
  }

  /// None if there have been no elements.
  Value total() {
    for (; !exact.empty(); exact.pop_back())
      inexact =
          inexact.isNone() ? exact.back() : combine(exact.back(), inexact);
    return inexact;
  }

  std::vector<Value> exact;
  /// The result so far, from the first element that is not exact.
  Value inexact;
};

struct Product : Fold<true> {
  using Fold::Fold;
  Value combineInexact(const Value &before, const Value &element) override {
    return scale.multiply(before, element);
  }
  Value finish(int64_t count) override {
    return count > 0 ? scale.restore(total()) : 1;
  }

  ProductScale scale;
};

struct Sum : Fold<false> {
  using Fold::Fold;

  /// Whether a step has overflowed, or rounded what later ones may cancel.
  static bool isSpoilt(const Value &before, const Value &element,
                       const Value &sum) {
    if (before.is(Tag::Double) && element.is(Tag::Double))
      return std::isinf(sum.asDouble()) && std::isfinite(before.asDouble());
    if (anyNumber(sum, isNotFinite) && !anyNumber(before, isNotFinite))
      return true;
    return (anyNumber(before, isLong) || anyNumber(element, isLong)) &&
           anyNumber(sum, [](const Value &x) {
             return x.is(Tag::Double) && signOf(x) != 0;
           });
  }

  Value combineInexact(const Value &before, const Value &element) override {
    Value sum = before + element;
    if (careful.hasStarted() || isSpoilt(before, element, sum))
      careful.add(before, element);
    return sum;
  }
  Value lend() override {
    return careful.hasStarted() ? Value() : Fold::lend();
  }
  Value finish(int64_t count) override {
    if (count == 0)
      return 0;
    return careful.hasStarted() ? keepIfRight(total(), careful.total())
                                : total();
  }

  ExactSum careful;
};

struct Mean : Sum {
  using Sum::Sum;
  void add(const Value &element) override {
    Sum::add(inexact.isHeap() ? onScaleOf(inexact, element) : element);
  }
  Value finish(int64_t count) override {
    call.require(count > 0, "at least one value");
    Value n = Value::integer(count), quick = total() / n;
    return careful.hasStarted() ? keepIfRight(quick, careful.total() / n)
                                : quick;
  }
};

/// The first smallest or largest element, or NaN if any is.
template <bool IsMax>
struct Extreme : Reduction {
  using Reduction::Reduction;

  void add(const Value &element) override {
    bool isNaN = isNan(magnitudeOf(call.asAmount(element)));
    if (best.isNone() || isNaN ||
        (IsMax ? compare(element, best) > 0 : compare(element, best) < 0))
      best = element;
  }
  Value lend() override {
    return best.is(Tag::Integer) || best.is(Tag::Double) ? best : Value();
  }
  void takeBack(const Value &partial) override { best = partial; }
  Value finish(int64_t count) override {
    call.require(count > 0, "at least one value");
    return best;
  }

  Value best;
};

struct Length : Reduction {
  using Reduction::Reduction;
  void add(const Value &) override {}
  Value finish(int64_t count) override { return Value::integer(count); }
};

} // namespace

/// The ends of the only argument, if that is a range with elements.
static std::optional<std::array<Value, 2>> endsOfRange(const Call &call) {
  if (call.size() > 1 || !call[0].is(Tag::Range) || sizeOf(call[0]) == 0)
    return std::nullopt;
  return std::array{subscript(call[0], {0}), subscript(call[0], {-1})};
}

static Value midpoint(const Value &a, const Value &b) {
  return carefully(std::array{a, b}, [](Arguments x) {
    return (x[0] + onScaleOf(x[0], x[1])) / 2;
  });
}

static Value mean(const Call &call) {
  auto ends = endsOfRange(call);
  return ends ? midpoint((*ends)[0], (*ends)[1]) : reduceValues(call);
}

static Value sum(const Call &call) {
  return endsOfRange(call) ? mean(call) * countOf(call[0]) : reduceValues(call);
}

static Value product(const Call &call) {
  // A range of integers that leaves out 0 has a product of at least (n / 2)!.
  if (auto ends = endsOfRange(call);
      ends && (*ends)[0].isInteger() && call[0].as<Range>().step.isInteger()) {
    if (isTrue(callChecked(call.settings, *findBuiltin("contains"),
                           std::array{call[0], Value(0)})))
      return 0;
    double count = toDouble(countOf(call[0]));
    checkBitCount(count * (std::log2(count) - 1.5));
  }
  return reduceValues(call);
}

static Value extreme(const Call &call) {
  auto ends = endsOfRange(call);
  return call.reduce(ends ? makeVector(*ends) : call.values());
}

static Value median(const Call &call) {
  if (endsOfRange(call))
    return mean(call);
  std::vector<Value> values = sorted(call, call.values());
  call.require(!values.empty(), "at least one value");
  if (isNan(call.asAmount(values.back())))
    return values.back();
  size_t middle = values.size() / 2;
  return values.size() % 2 ? values[middle]
                           : midpoint(values[middle - 1], values[middle]);
}

static Value length(const Call &call) {
  if (call[0].is(Tag::String))
    return Value::integer(call.string(0).length);
  if (call[0].is(Tag::Matrix))
    return makeVector(std::array{Value::integer(call.matrix(0).rows),
                                 Value::integer(call.matrix(0).columns)});
  return countOf(call.sequence(0));
}

Rows aggregateRows() {
  constexpr Gives any = Gives::Anything, truth = Gives::Boolean;
  static constexpr Builtin rows[] = {
      {"sum", "values…", "Adds from left to right; 0 for no values.", sum,
       reduces<Sum>(any, Primitive::Sum)},
      {"product", "values…", "Multiplies from left to right; 1 for no values.",
       product, reduces<Product>(any, Primitive::Product)},
      {"min", "values…", "The smallest.", extreme,
       reduces<Extreme<false>>(any, Primitive::Min)},
      {"max", "values…", "The largest.", extreme,
       reduces<Extreme<true>>(any, Primitive::Max)},
      {"mean", "values…", "The sum over the count.", mean,
       reduces<Mean>(any, Primitive::Mean)},
      {"median", "values…", "The middle value, or the mean of the middle two.",
       median},
      {"length", "vector",
       "How many elements or characters; {rows, cols} for a matrix.", length,
       reduces<Length>(any, Primitive::Length)},
      {"len", "vector", "The same as `length`.", length,
       reduces<Length>(any, Primitive::Length)},
      {"any", "values…", "Whether at least one is true.", reduceValues,
       reduces<Any<true, false>>(truth, Primitive::Any)},
      {"all", "values…", "Whether every one is true.", reduceValues,
       reduces<Any<false, true>>(truth, Primitive::All)},
      {"none", "values…", "Whether none is true.", reduceValues,
       reduces<Any<true, true>>(truth)},
  };
  return rows;
}

} // namespace toolc::calc
