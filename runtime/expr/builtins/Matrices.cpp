#include "runtime/expr/Linear.h"
#include "runtime/expr/builtins/Families.h"

#include <numeric>

namespace toolc::calc {

static const Value &matrixOf(const Call &call) {
  call.matrix(0);
  return call[0];
}

static int64_t side(const Call &call, size_t i) {
  call.require(call.small(i) > 0, "a size from 1 up", call[i]);
  return call.small(i);
}

template <int Entry>
static Value filled(const Call &call) {
  return generateMatrix(side(call, 0), side(call, call.size() - 1),
                        [](int64_t, int64_t) { return Value(Entry); });
}

static Value trace(const Call &call) {
  requireSquare(matrixOf(call), "a trace");
  std::vector<Value> diagonal(call.matrix(0).rows);
  for (int64_t i = 0; i < std::ssize(diagonal); ++i)
    diagonal[i] = call.asAmount(call.matrix(0).at(i, i));
  return carefully(diagonal, [](Arguments terms) {
    return std::accumulate(terms.begin(), terms.end(), Value(0));
  });
}

static Value norm(const Call &call) {
  std::vector<Value> components = elementsOf(call.sequence(0));
  for (Value &component : components)
    component = call.asAmount(component);
  return hypotenuse(components);
}

static Value transpose(const Call &call) {
  Value given =
      call[0].isSequence() ? makeMatrix(call.arguments) : matrixOf(call);
  const auto &matrix = given.as<Array>();
  return generateMatrix(matrix.columns, matrix.rows,
                        [&](int64_t i, int64_t j) { return matrix.at(j, i); });
}

static Value diag(const Call &call) {
  if (call[0].is(Tag::Matrix)) {
    const Array &matrix = call.matrix(0);
    return generateVector(std::min(matrix.rows, matrix.columns),
                          [&](int64_t i) { return matrix.at(i, i); });
  }
  int64_t size = sizeOf(call.sequence(0));
  return generateMatrix(size, size, [&](int64_t i, int64_t j) {
    return i == j ? call.asAmount(elementOf(call[0], i)) : 0;
  });
}

static Value reshape(const Call &call) {
  Value items = call.sequence(0);
  int64_t rows = side(call, 1), columns = side(call, 2);
  call.require(equal(call.whole(1) * call.whole(2), countOf(items)),
               "as many elements as rows times columns", countOf(items));
  checkElementCount(sizeOf(items), "matrix");
  return makeMatrix(elementsOf(generateVector(rows, [&](int64_t row) {
    return subscript(items, {Value::integer(row * columns),
                             Value::integer((row + 1) * columns), true});
  })));
}

static std::pair<int64_t, int64_t> place(const Call &call) {
  return {
      checkIndex(call[1], Value::integer(call.matrix(0).rows)).asInteger(),
      checkIndex(call[2], Value::integer(call.matrix(0).columns)).asInteger()};
}

static Value minorOf(const Call &call) {
  const Array &matrix = call.matrix(0);
  auto [row, column] = place(call);
  return generateMatrix(matrix.rows - 1, matrix.columns - 1,
                        [&](int64_t i, int64_t j) {
                          return matrix.at(i + (i >= row), j + (j >= column));
                        });
}

static Value cofactor(const Call &call) {
  requireSquare(matrixOf(call), "a cofactor");
  auto [row, column] = place(call);
  Value size = call.matrix(0).size == 1 ? 1 : determinant(minorOf(call));
  return (row + column) % 2 ? -size : size;
}

/// The adjugate of a square matrix of exact numbers.
static Value exactAdjugate(const Value &matrix) {
  int64_t size = matrix.as<Array>().rows;
  if (Value scale = determinant(matrix); signOf(scale) != 0)
    return inverse(matrix) * scale;
  if (rank(matrix) < size - 1)
    return matrix * 0;
  // Along a change of rank 1 the adjugate is linear, so it is the mean of those
  // on either side. Fewer than 2 * size of these changes leave it singular.
  for (int base = 1;; ++base) {
    Value change = generateMatrix(size, size, [&](int64_t i, int64_t j) {
      return power(base, Value::integer(i + j));
    });
    if (signOf(determinant(matrix + change)) != 0)
      return (exactAdjugate(matrix + change) + exactAdjugate(matrix - change)) /
             2;
  }
}

static Value adjugate(const Call &call) {
  requireSquare(matrixOf(call), "an adjugate");
  const Array &matrix = call.matrix(0);
  bool isExact = true;
  Value exact = generateMatrix(matrix.rows, matrix.rows, [&](auto i, auto j) {
    Value entry = call.asNumber(matrix.at(i, j));
    call.require(isFinite(entry), "finite numbers", entry);
    isExact &= entry.isExact();
    return entry.isExact() ? entry : makeExact(mpq_class(entry.asDouble()));
  });
  // Doubles are rounded just once, unless that is slow and gains little.
  constexpr int64_t mostExactRows = 20;
  if (!isExact && matrix.rows > mostExactRows) {
    double scale = inexact::determinant(matrix);
    if (Value inverted = inexact::inverse(matrix);
        !inverted.isNone() && std::isnormal(scale))
      return inverted * Value::real(scale);
  }
  Value result = exactAdjugate(exact);
  return isExact ? result : mapNumbers(result, toInexact);
}

static Value zip(const Call &call) {
  int64_t rows = INT64_MAX;
  for (size_t i = 0; i < call.size(); ++i) {
    if (!call[i].isSequence())
      call.failType("a vector", call[i]);
    rows = std::min(rows, sizeOf(call[i]));
  }
  // No matrix is empty.
  if (rows == 0)
    return makeVector({});
  return generateMatrix(
      rows, std::ssize(call.arguments), [&](int64_t i, int64_t j) {
        Value element = elementOf(call[j], i);
        if (element.isContainer())
          call.failType("elements that a matrix can hold", element);
        return element;
      });
}

static Value toMatrix(const Call &call) {
  return call[0].is(Tag::Matrix) ? call[0]
                                 : makeMatrix(std::array{call.sequence(0)});
}

static Value toVector(const Call &call) {
  return toSequence(call[0].isSequence() ? call[0] : matrixOf(call));
}

Rows matrixRows() {
  using C = const Call &;
  constexpr Builtin::Traits integer = whole(Gives::Integer);
  static constexpr Builtin rows[] = {
      {"det", "matrix", "The determinant.",
       [](C c) { return determinant(matrixOf(c)); }},
      {"trace", "matrix", "The sum of the diagonal.", trace},
      {"rank", "matrix", "How many rows are independent.",
       [](C c) { return Value::integer(rank(matrixOf(c))); }, integer},
      {"rows", "matrix", "How many rows.",
       [](C c) { return Value::integer(c.matrix(0).rows); }, integer},
      {"cols", "matrix", "How many columns.",
       [](C c) { return Value::integer(c.matrix(0).columns); }, integer},
      {"norm", "container", "The square root of the sum of the squares.", norm},
      {"transpose", "matrix", "Rows as columns.", transpose},
      {"inverse", "matrix", "The inverse.",
       [](C c) { return inverse(matrixOf(c)); }},
      {"identity", "n", "The n by n identity.",
       [](C c) { return identityMatrix(side(c, 0)); }},
      {"zeros", "rows, cols?", "A matrix of zeros, square by default.",
       filled<0>},
      {"ones", "rows, cols?", "A matrix of ones, square by default.",
       filled<1>},
      {"diag", "container",
       "A matrix's diagonal, or the matrix with a vector as its diagonal.",
       diag},
      {"row", "matrix, index", "A row, as a vector.",
       [](C c) { return subscript(matrixOf(c), {c[1]}); }},
      {"col", "matrix, index", "A column, as a vector.",
       [](C c) { return subscript(matrixOf(c), {.isSlice = true}, {c[1]}); }},
      {"reshape", "vector, rows, cols", "The elements as a matrix, row by row.",
       reshape},
      {"minor", "matrix, i, j", "The matrix without row i and column j.",
       minorOf},
      {"cofactor", "matrix, i, j",
       "The determinant of that minor, times (-1)^(i + j).", cofactor},
      {"adjugate", "matrix", "The transpose of the matrix of cofactors.",
       adjugate, yielding()},
      {"zip", "a, b…",
       "The matrix with these vectors as its columns, cut to the shortest.",
       zip, yielding()},
      {"tomatrix", "vector",
       "A vector of rows as a matrix; any other vector as one row.", toMatrix,
       yielding()},
      {"tovector", "matrix", "The rows, as a vector of vectors.", toVector,
       yielding()},
  };
  return rows;
}

} // namespace toolc::calc
