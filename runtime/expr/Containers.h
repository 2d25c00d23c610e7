// Vectors, matrices and lazy ranges: how they are built, read and subscripted.
#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

/// The elements of a Vector, or of a Matrix in row-major order. Compiled code
/// may read `elementTag`, `size` and `data`, at offsets 8, 16 and 24.
struct Array : Object {
  Array() = default;
  Array(const Array &) = delete;
  Array &operator=(const Array &) = delete;
  ~Array();

  /// Integer, Double or Boolean when every element has that tag: `data` then
  /// holds 8-byte payloads. None when it holds 16-byte Values.
  Tag elementTag = Tag::Integer;
  int64_t size = 0;
  void *data = nullptr;
  /// The shape of a Matrix, both at least 1.
  int64_t rows = 0, columns = 0;
  /// The number of elements, counting those of nested containers.
  int64_t weight = 0;

  bool isFlat() const { return elementTag != Tag::None; }
  template <typename T>
  std::span<const T> view() const {
    return {static_cast<const T *>(data), static_cast<size_t>(size)};
  }
  Value at(int64_t index) const {
    if (!isFlat())
      return static_cast<const Value *>(data)[index];
    return Value::adopt({static_cast<uint64_t>(elementTag),
                         static_cast<const uint64_t *>(data)[index]});
  }
  Value at(int64_t row, int64_t column) const {
    return at((row * columns) + column);
  }
};

/// An arithmetic sequence that is never stored.
struct Range : Object {
  /// Integer when element i is `start + i * step` in wrapping int64. Double
  /// when it is `start + double(i) * step`, but `last` for the final one. In
  /// both cases the three values have that tag. Otherwise None: use `at`.
  Tag elementTag = Tag::None;
  /// The number of elements, saturated at the largest int64.
  int64_t size = 0;
  Value start, step, last;
  /// The exact number of elements.
  Value count;

  Value at(int64_t index) const;
  /// As above, for an exact integer index of any size.
  Value at(const Value &index) const;
};

/// Collects elements, flat for as long as they allow it.
class ArrayBuilder {
public:
  /// `expected` is a hint. If it is past the limit the builder has failed.
  explicit ArrayBuilder(int64_t expected = 0);
  ArrayBuilder(const ArrayBuilder &) = delete;
  ArrayBuilder &operator=(const ArrayBuilder &) = delete;
  ~ArrayBuilder();

  /// False once an element was an Error or the limit was passed; finishing
  /// then gives that error.
  bool append(Value element);
  int64_t size() const { return array->size; }

  /// Each of these may be called once, and ends the builder's use.
  Value finishVector();
  Value finishMatrix(int64_t rows, int64_t columns);

private:
  bool reserve(int64_t wanted);
  bool box();

  Array *array;
  int64_t capacity = 0;
  int64_t expected;
  Value failure;
};

/// A flat vector whose `size` payloads the caller fills in through `data`
/// before any other use, or an error past the limit.
Value allocateVector(Tag elementTag, int64_t size);

/// `{a, b, c}`.
Value makeVector(Arguments elements);

/// `[a, b; c, d]`, where `rowLengths` says how many of `elements` each row has.
/// When the elements are vectors or one-row matrices, as in `[[1, 2], [3, 4]]`,
/// each is a row.
Value makeMatrix(Arguments elements, std::span<const int64_t> rowLengths);

/// `[f for ...]`, from the Vector that `{f for ...}` would give.
Value matrixFromItems(const Value &items);

/// `start..end step step`; `step` is None when omitted.
Value makeRange(const Value &start, const Value &end, const Value &step);

/// What a comprehension, `map` or `filter` walks: a Vector or Range as it is,
/// the rows of a Matrix, or an error.
Value toSequence(const Value &iterable);

/// The number of elements of a Vector or Range, saturated at the largest int64.
inline int64_t sequenceSize(const Value &sequence) {
  return sequence.is(Tag::Range) ? sequence.as<Range>().size
                                 : sequence.as<Array>().size;
}

/// An element of a Vector or Range; `index` must be in bounds.
inline Value sequenceAt(const Value &sequence, int64_t index) {
  return sequence.is(Tag::Range) ? sequence.as<Range>().at(index)
                                 : sequence.as<Array>().at(index);
}

/// A Range as a Vector, or an error past the limit. Anything else is unchanged.
Value materialize(const Value &value);

/// One position of a subscript: the index `first`, or the slice `first:last`
/// with None for an omitted bound.
struct Subscript {
  Value first, last;
  bool isSlice = false;
};

/// `target[s0, s1, ...]`.
Value subscript(const Value &target, std::span<const Subscript> subscripts);

/// `target[index]`.
Value elementAt(const Value &target, const Value &index);

} // namespace toolc::calc
