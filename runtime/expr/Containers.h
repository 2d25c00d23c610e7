// Vectors, matrices and lazy ranges: how they are built, read and subscripted.

#pragma once

#include "runtime/expr/Error.h"
#include "runtime/expr/Value.h"

#include <vector>

namespace toolc::calc {

/// The elements of a vector, or of a matrix row by row.
struct Array : Object {
  ~Array() override;

  bool isFlat() const { return elementTag != Tag::None; }
  template <typename T>
  std::span<const T> view() const {
    return {static_cast<const T *>(data), static_cast<size_t>(size)};
  }
  Value at(int64_t index) const {
    return isFlat() ? Value::retain({static_cast<uint64_t>(elementTag),
                                     view<uint64_t>()[index]})
                    : view<Value>()[index];
  }
  Value at(int64_t row, int64_t column) const {
    return at(row * columns + column);
  }

  /// Compiled code reads these three, at these offsets.
  static constexpr int tagOffset = 16, sizeOffset = 24, dataOffset = 32;
  /// Integer, Double or Boolean if every element has that tag, and `data` then
  /// holds just the payloads. None if it holds `Value`s.
  Tag elementTag = Tag::Integer;
  int64_t size = 0;
  void *data = nullptr;

  /// The shape of a matrix, both at least 1.
  int64_t rows = 0, columns = 0;
  /// The number of elements, with those of nested containers.
  int64_t weight = 0;
  int depth = 1;
  /// Whether a function is among the elements, at any depth.
  bool holdsFunction = false;
};

/// An arithmetic sequence that is never stored. Element i is
/// `(start + i * step) / scale`, where `scale` is 1 unless they are doubles.
/// Then it is the power of ten that makes them whole, so that steps do not
/// drift.
struct Range : Object {
  Value at(int64_t index) const;
  /// For an exact integer of any size.
  Value at(const Value &index) const;

  Value start, step, count;
  double scale = 1;
  /// `count`, or the largest `int64_t`.
  int64_t size = 0;
  /// Integer or Double if `start`, `step` and every element are; else None.
  Tag elementTag = Tag::None;
};

/// Collects elements, flat for as long as they allow it.
class ArrayBuilder {
public:
  /// `expected` is refused at once if it is past the limit.
  explicit ArrayBuilder(double expected = 0);

  void append(const Value &element);
  /// Adds `count` elements with a tag that has no object, and returns their
  /// payloads to be filled in. There may be no elements with other tags.
  template <typename T>
  T *extend(Tag tag, int64_t count) {
    return static_cast<T *>(extendFlat(tag, count));
  }
  bool accepts(Tag tag) const {
    return array->size == 0 || array->elementTag == tag;
  }

  /// Either ends the builder's use.
  Value finishVector();
  Value finishMatrix(int64_t rows, int64_t columns);

private:
  void *extendFlat(Tag tag, int64_t count);
  void reserve(int64_t more);
  void box();

  Array *array = new Array;
  Value owner = Value::adopt(Tag::Vector, array);
  int64_t capacity = 0, expected = 0;
};

/// A vector of `element(0)`, `element(1)` and so on.
template <typename Element>
Value generateVector(int64_t count, const Element &element) {
  ArrayBuilder builder(count);
  for (int64_t i = 0; i < count; ++i)
    builder.append(element(i));
  return builder.finishVector();
}

/// A matrix of `element(row, column)`.
template <typename Element>
Value generateMatrix(int64_t rows, int64_t columns, const Element &element) {
  ArrayBuilder builder(static_cast<double>(rows) *
                       static_cast<double>(columns));
  for (int64_t row = 0; row < rows; ++row)
    for (int64_t column = 0; column < columns; ++column)
      builder.append(element(row, column));
  return builder.finishMatrix(rows, columns);
}

Value makeVector(Arguments elements);

/// A matrix from the vectors that stood between its `;`s. Where their elements
/// are vectors or matrices themselves, as in `[[1, 2], [3, 4]]`, those are
/// rows.
Value makeMatrix(Arguments rows);

/// The number of elements of a container, or the largest `int64_t`.
inline int64_t sizeOf(const Value &container) {
  return container.is(Tag::Range) ? container.as<Range>().size
                                  : container.as<Array>().size;
}

/// `index` must be in bounds. A matrix counts row by row.
inline Value elementOf(const Value &container, int64_t index) {
  return container.is(Tag::Range) ? container.as<Range>().at(index)
                                  : container.as<Array>().at(index);
}

/// Whether `value` is a function, or has one among its elements at any depth.
inline bool holdsFunction(const Value &value) {
  return value.is(Tag::Vector) || value.is(Tag::Matrix)
             ? value.as<Array>().holdsFunction
             : value.is(Tag::Function);
}

/// The exact number of elements.
Value countOf(const Value &container);

/// A range as a vector. Anything else is unchanged.
Value materialize(const Value &value);
std::vector<Value> elementsOf(const Value &container);

/// What a comprehension walks: a vector or range, or the rows of a matrix.
Value toSequence(const Value &iterable);

// Ranges.cpp
/// `start..end step step`. All three are numbers.
Value makeRange(const Value &start, const Value &end, const Value &step);
Value makeRange(Value start, Value step, Value count, double scale);

// Subscripts.cpp
/// The index `first`, or the slice `first:last` with None for an omitted bound.
struct Subscript {
  Value first, last;
  bool isSlice = false;
};

Value subscript(const Value &target, const Subscript &only);
Value subscript(const Value &target, const Subscript &row,
                const Subscript &column);

/// Where `index` falls among `count` items, counting a negative one from the
/// end.
Value checkIndex(const Value &index, const Value &count);

} // namespace toolc::calc
