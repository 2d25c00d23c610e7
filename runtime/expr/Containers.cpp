#include "runtime/expr/Containers.h"

#include <cstdlib>
#include <memory>

namespace toolc::calc {

#pragma clang diagnostic ignored "-Winvalid-offsetof"
static_assert(offsetof(Array, elementTag) == Array::tagOffset &&
              offsetof(Array, size) == Array::sizeOffset &&
              offsetof(Array, data) == Array::dataOffset);

/// Printing and comparing recurse into nested containers.
static constexpr int maxDepth = 1000;

Array::~Array() {
  if (!isFlat())
    std::destroy_n(static_cast<Value *>(data), size);
  std::free(data);
}

ArrayBuilder::ArrayBuilder(double expected) {
  checkElementCount(expected, "vector or matrix");
  this->expected = static_cast<int64_t>(expected);
}

/// A `Value` may be moved as bytes, so growing need not touch each.
static void *reallocate(void *data, size_t bytes) {
  void *moved = std::realloc(data, bytes);
  if (!moved)
    throw std::bad_alloc();
  return moved;
}

void ArrayBuilder::reserve(int64_t more) {
  array->weight += more;
  if (array->size + more <= capacity)
    return;
  checkElementCount(array->weight, "vector or matrix");
  int64_t wanted =
      std::max(array->size + more, std::min(2 * capacity + 4, maxElements));
  if (array->size + more <= expected)
    wanted = expected;
  array->data =
      reallocate(array->data,
                 wanted * (array->isFlat() ? sizeof(uint64_t) : sizeof(Value)));
  capacity = wanted;
}

void ArrayBuilder::box() {
  if (capacity > 0)
    array->data = reallocate(array->data, capacity * sizeof(Value));
  auto *words = static_cast<uint64_t *>(array->data);
  for (int64_t i = array->size - 1; i >= 0; --i) {
    words[2 * i + 1] = words[i];
    words[2 * i] = static_cast<uint64_t>(array->elementTag);
  }
  array->elementTag = Tag::None;
}

void *ArrayBuilder::extendFlat(Tag tag, int64_t count) {
  array->elementTag = tag;
  reserve(count);
  return static_cast<uint64_t *>(array->data) +
         std::exchange(array->size, array->size + count);
}

void ArrayBuilder::append(const Value &element) {
  if (!element.isHeap() && accepts(element.tag())) {
    *extend<uint64_t>(element.tag(), 1) = element.borrow().payload;
    return;
  }
  if (array->isFlat())
    box();
  array->holdsFunction |= holdsFunction(element);
  if (element.is(Tag::Vector) || element.is(Tag::Matrix)) {
    array->weight += element.as<Array>().weight;
    array->depth = std::max(array->depth, element.as<Array>().depth + 1);
    checkElementCount(array->weight, "vector, with those inside it,");
    if (array->depth > maxDepth)
      fail(ErrorKind::LimitExceeded,
           "vectors would nest deeper than the limit of 1,000 levels");
  }
  reserve(1);
  new (static_cast<Value *>(array->data) + array->size++) Value(element);
}

Value ArrayBuilder::finishVector() { return std::move(owner); }

Value ArrayBuilder::finishMatrix(int64_t rows, int64_t columns) {
  if (rows < 1 || columns < 1)
    fail(ErrorKind::Domain, "a matrix needs at least one row and one column");
  array->rows = rows;
  array->columns = columns;
  ++array->references;
  return Value::adopt(Tag::Matrix, array);
}

Value makeVector(Arguments elements) {
  return generateVector(std::ssize(elements),
                        [&](int64_t i) { return elements[i]; });
}

Value makeMatrix(Arguments rows) {
  ArrayBuilder builder;
  int64_t count = 0, width = 0;
  auto addRows = [&](const Value &block) {
    bool isMatrix = block.is(Tag::Matrix);
    int64_t columns = isMatrix ? block.as<Array>().columns : sizeOf(block);
    if (count > 0 && columns != width)
      fail(ErrorKind::Type,
           "the rows of a matrix must be equally long, but one has ",
           toolc::countOf(width, "element"), " and another ",
           std::to_string(columns));
    checkElementCount(sizeOf(block), "matrix");
    width = columns;
    count += isMatrix ? block.as<Array>().rows : 1;
    for (int64_t i = 0; i < sizeOf(block); ++i) {
      Value element = elementOf(block, i);
      if (element.isContainer())
        fail(ErrorKind::Type, "a row of a matrix cannot hold ",
             describe(element));
      builder.append(element);
    }
  };
  for (const Value &row : rows) {
    bool holdsRows = sizeOf(row) > 0 && elementOf(row, 0).isContainer();
    for (int64_t i = 0; holdsRows && i < sizeOf(row); ++i) {
      if (!elementOf(row, i).isContainer())
        fail(ErrorKind::Type, "a matrix cannot mix rows with single elements");
      addRows(elementOf(row, i));
    }
    if (!holdsRows)
      addRows(row);
  }
  return builder.finishMatrix(count, width);
}

Value countOf(const Value &container) {
  return container.is(Tag::Range) ? container.as<Range>().count
                                  : Value::integer(sizeOf(container));
}

Value materialize(const Value &value) {
  if (!value.is(Tag::Range))
    return value;
  return generateVector(sizeOf(value),
                        [&](int64_t i) { return value.as<Range>().at(i); });
}

std::vector<Value> elementsOf(const Value &container) {
  checkElementCount(sizeOf(container), "vector");
  std::vector<Value> elements(sizeOf(container));
  for (size_t i = 0; i < elements.size(); ++i)
    elements[i] = elementOf(container, i);
  return elements;
}

Value toSequence(const Value &iterable) {
  if (iterable.isSequence())
    return iterable;
  if (!iterable.is(Tag::Matrix))
    fail(ErrorKind::Type, "cannot go through ", describe(iterable),
         "; that needs a vector, a range or a matrix");
  return generateVector(iterable.as<Array>().rows, [&](int64_t row) {
    return subscript(iterable, {Value::integer(row)});
  });
}

} // namespace toolc::calc
