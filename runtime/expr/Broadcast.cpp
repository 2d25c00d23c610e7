#include "runtime/expr/Arithmetic.h"

#include <algorithm>

namespace toolc::calc {

/// A container of one element stands for that element everywhere.
static bool spreads(const Value &argument) {
  return !argument.isContainer() || sizeOf(argument) == 1;
}

/// What `argument` gives to a place of the result. Beyond its end, that is 0.
static Value elementFor(const Value &argument, int64_t row, int64_t column) {
  if (spreads(argument))
    return argument.isContainer() ? elementOf(argument, 0) : argument;
  if (argument.isSequence())
    return column < sizeOf(argument) ? elementOf(argument, column) : 0;
  const auto &matrix = argument.as<Array>();
  return column < matrix.columns ? matrix.at(row, column) : 0;
}

Value broadcast(Arguments arguments,
                const std::function<Value(Arguments)> &scalar) {
  if (std::ranges::none_of(arguments, &Value::isContainer))
    return scalar(arguments);

  const Value *matrix = nullptr;
  std::optional<int64_t> width;
  for (const Value &argument : arguments) {
    if (argument.is(Tag::Matrix)) {
      const auto &shape = argument.as<Array>();
      if (!matrix || spreads(*matrix))
        matrix = &argument;
      else if (!spreads(argument) && (shape.rows != matrix->as<Array>().rows ||
                                      shape.size != sizeOf(*matrix)))
        throw Error{ErrorKind::Type,
                    concat(describe(*matrix), " and ", describe(argument),
                           " differ in shape"),
                    describe(*matrix), describe(argument)};
    }
    if (!spreads(argument))
      width = std::max(width.value_or(0), argument.isSequence()
                                              ? sizeOf(argument)
                                              : argument.as<Array>().columns);
  }

  std::vector<Value> each(arguments.size());
  auto element = [&](int64_t row, int64_t column) {
    for (size_t i = 0; i < each.size(); ++i)
      each[i] = elementFor(arguments[i], row, column);
    if (std::ranges::none_of(each, &Value::isContainer))
      return scalar(each);
    if (matrix)
      fail(ErrorKind::Type, "a matrix cannot be combined with nested vectors");
    return broadcast(each, scalar);
  };
  if (matrix)
    return generateMatrix(matrix->as<Array>().rows, width.value_or(1), element);
  return generateVector(width.value_or(1),
                        [&](int64_t column) { return element(0, column); });
}

} // namespace toolc::calc
