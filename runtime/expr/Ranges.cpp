#include "runtime/expr/Containers.h"
#include "runtime/expr/Numbers.h"

#include <cmath>

namespace toolc::calc {

Value Range::at(int64_t index) const {
  if (elementTag == Tag::Integer)
    return Value::integer(static_cast<int64_t>(start.borrow().payload +
                                               index * step.borrow().payload));
  return at(Value::integer(index));
}

Value Range::at(const Value &index) const {
  Value element = addNumbers(start, multiplyNumbers(index, step));
  return elementTag == Tag::Double ? Value::real(element.asDouble() / scale)
                                   : element;
}

Value makeRange(Value start, Value step, Value count, double scale) {
  auto *range = new Range;
  Value result = Value::adopt(Tag::Range, range);
  range->start = std::move(start);
  range->step = std::move(step);
  range->count = signOf(count) < 0 ? 0 : std::move(count);
  range->scale = scale;
  range->size =
      range->count.is(Tag::Integer) ? range->count.asInteger() : INT64_MAX;
  if (range->start.is(Tag::Double))
    range->elementTag = Tag::Double;
  else if (range->start.is(Tag::Integer) && range->step.is(Tag::Integer) &&
           range->at(subtractNumbers(range->count, 1)).is(Tag::Integer))
    range->elementTag = Tag::Integer;
  return result;
}

Value makeRange(const Value &start, const Value &end, const Value &step) {
  if (!isFinite(start) || !isFinite(end) || !isFinite(step))
    fail(ErrorKind::Domain, "the ends and the step of a range must be finite");
  if (signOf(step) == 0)
    fail(ErrorKind::Domain, "the step of a range cannot be 0");

  Value first = toDecimal(start), stride = toDecimal(step);
  Value steps = divideNumbers(subtractNumbers(toDecimal(end), first), stride);
  // A step such as pi / 4 was rounded, and must still reach the end.
  bool isExact = start.isExact() && step.isExact();
  if (!isExact)
    steps = addNumbers(steps, divideNumbers(1, 1'000'000'000));
  Value count = addNumbers(roundNumber(steps, Rounding::Floor), 1);
  if (isExact)
    return makeRange(start, step, count, 1);

  for (int64_t scale = 1; scale <= 1'000'000'000'000; scale *= 10) {
    Value a = multiplyNumbers(first, Value::integer(scale)),
          b = multiplyNumbers(stride, Value::integer(scale));
    if (a.is(Tag::Integer) && b.is(Tag::Integer))
      return makeRange(Value::real(toDouble(a)), Value::real(toDouble(b)),
                       count, static_cast<double>(scale));
  }
  // The distance between the ends may overflow, but half of it cannot.
  Value span = subtractNumbers(toDecimal(end), first);
  double scale = std::isinf(toDouble(span)) ? 0.5 : 1;
  return makeRange(Value::real(toDouble(start) * scale),
                   Value::real(toDouble(step) * scale), count, scale);
}

} // namespace toolc::calc
