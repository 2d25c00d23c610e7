#include "runtime/expr/Containers.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"

namespace toolc::calc {

static Value fromEnd(const Value &given, const Value &count) {
  Value index = toPlain(given);
  if (!isWhole(index))
    fail(ErrorKind::Type, "an index must be a whole number, not ",
         index.isNumber() ? briefText(given) : describe(given));
  index = roundNumber(index, Rounding::Floor);
  return signOf(index) < 0 ? addNumbers(index, count) : index;
}

Value checkIndex(const Value &index, const Value &count) {
  Value position = fromEnd(index, count);
  if (signOf(position) < 0 || compareNumbers(position, count) >= 0)
    fail(ErrorKind::Index, "the index ", briefText(index),
         " is out of range for a length of ", briefText(count));
  return position;
}

namespace {
/// The items that a subscript picks out of `total`.
struct Selection {
  Selection(const Subscript &subscript, const Value &total) {
    if (!subscript.isSlice) {
      first = checkIndex(subscript.first, total);
      return;
    }
    auto clamp = [&](const Value &bound, const Value &lowest,
                     const Value &omitted) {
      Value position = bound.isNone() ? omitted : fromEnd(bound, total);
      if (compareNumbers(position, lowest) < 0)
        return lowest;
      return compareNumbers(position, total) > 0 ? total : position;
    };
    first = clamp(subscript.first, 0, 0);
    count = subtractNumbers(clamp(subscript.last, first, total), first);
  }

  Value first, count = 1;
};
} // namespace

Value subscript(const Value &target, const Subscript &only) {
  if (target.is(Tag::Matrix))
    return subscript(target, only, {.isSlice = true});
  if (!target.isSequence())
    fail(ErrorKind::Type, "only a vector or a matrix can be indexed, not ",
         describe(target),
         target.is(Tag::String) ? "; use `charat` or `substring`" : "");

  Selection picked(only, countOf(target));
  if (target.is(Tag::Range)) {
    const auto &range = target.as<Range>();
    if (!only.isSlice)
      return range.at(picked.first);
    return makeRange(
        addNumbers(range.start, multiplyNumbers(picked.first, range.step)),
        range.step, picked.count, range.scale);
  }
  auto element = [&](int64_t i) {
    return elementOf(target, picked.first.asInteger() + i);
  };
  return only.isSlice ? generateVector(picked.count.asInteger(), element)
                      : element(0);
}

Value subscript(const Value &target, const Subscript &row,
                const Subscript &column) {
  if (!target.is(Tag::Matrix))
    fail(ErrorKind::Type, "only a matrix takes two indices, not ",
         describe(target));
  const auto &matrix = target.as<Array>();
  Selection rows(row, Value::integer(matrix.rows)),
      columns(column, Value::integer(matrix.columns));
  auto element = [&](int64_t i, int64_t j) {
    return matrix.at(rows.first.asInteger() + i, columns.first.asInteger() + j);
  };
  int64_t height = rows.count.asInteger(), width = columns.count.asInteger();
  if (!row.isSlice && !column.isSlice)
    return element(0, 0);
  // No matrix is empty, so an empty slice of one is the empty vector.
  if (row.isSlice && column.isSlice && height * width > 0)
    return generateMatrix(height, width, element);
  return generateVector(
      height * width, [&](int64_t i) { return element(i / width, i % width); });
}

} // namespace toolc::calc
