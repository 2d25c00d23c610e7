#include "runtime/expr/Linear.h"

#include "runtime/expr/Arithmetic.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace toolc::calc {

namespace {
enum class Content : uint8_t { Exact, Inexact, Other };

/// Fraction-free elimination (Bareiss, 1968). Every entry stays an integer, a
/// minor of the matrix, so no step needs a gcd.
struct Elimination {
  /// With `inverts`, the identity is set beside the matrix, and both are
  /// reduced above the pivots too.
  Elimination(const Array &matrix, bool inverts) : rows(matrix.rows) {
    for (int64_t i = 0; i < matrix.rows; ++i) {
      std::vector<mpq_class> row;
      mpz_class scale = 1;
      for (int64_t j = 0; j < matrix.columns; ++j)
        scale = lcm(
            scale,
            row.emplace_back(toFraction(toPlain(matrix.at(i, j)))).get_den());
      for (const mpq_class &entry : row)
        rows[i].emplace_back(entry.get_num() * (scale / entry.get_den()));
      rows[i].resize(matrix.columns + (inverts ? matrix.rows : 0));
      scales.push_back(scale);
    }
    order.resize(rows.size());
    std::iota(order.begin(), order.end(), 0);
    for (int64_t column = 0; column < matrix.columns && rank < matrix.rows;
         ++column)
      reduce(column, matrix.columns, inverts);
  }

  void reduce(size_t column, size_t width, bool inverts) {
    auto found = std::find_if(rows.begin() + rank, rows.end(),
                              [&](auto &row) { return row[column] != 0; });
    if (found == rows.end())
      return;
    if (found != rows.begin() + rank) {
      std::swap(order[found - rows.begin()], order[rank]);
      found->swap(rows[rank]);
      sign = -sign;
    }
    // Each column of the identity is filled in only when its row is the
    // pivot's, since until then it holds nothing but that one entry.
    std::vector<mpz_class> &top = rows[rank];
    if (inverts)
      top[width + rank] = pivot;
    size_t end = inverts ? width + rank + 1 : width;
    mpz_class product;
    for (auto row = rows.begin() + (inverts ? 0 : rank); row != rows.end();
         ++row) {
      for (size_t j = column + 1; j < end && &*row != &top; ++j) {
        mpz_mul(product.get_mpz_t(), (*row)[j].get_mpz_t(),
                top[column].get_mpz_t());
        mpz_submul(product.get_mpz_t(), (*row)[column].get_mpz_t(),
                   top[j].get_mpz_t());
        mpz_divexact((*row)[j].get_mpz_t(), product.get_mpz_t(),
                     pivot.get_mpz_t());
      }
    }
    pivot = top[column];
    checkBitCount(mpz_sizeinbase(pivot.get_mpz_t(), 2));
    ++rank;
  }

  std::vector<std::vector<mpz_class>> rows;
  /// What each original row was multiplied by, to make it whole.
  std::vector<mpz_class> scales;
  /// Which original row each row is.
  std::vector<size_t> order;
  mpz_class pivot = 1;
  int64_t rank = 0;
  int sign = 1;
};
} // namespace

static Content contentOf(const Array &array) {
  if (array.isFlat())
    return array.elementTag == Tag::Double ? Content::Inexact : Content::Exact;
  Content content = Content::Exact;
  for (const Value &element : array.view<Value>())
    if (Value plain = toPlain(element); !plain.isExact())
      content = std::max(content,
                         plain.isNumber() ? Content::Inexact : Content::Other);
  return content;
}

static bool isExact(const Value &matrix, std::string_view purpose) {
  Content content = contentOf(matrix.as<Array>());
  if (content == Content::Other)
    fail(ErrorKind::Type, purpose, " needs a matrix of plain numbers");
  return content == Content::Exact;
}

Value identityMatrix(int64_t size) {
  return generateMatrix(size, size,
                        [](int64_t i, int64_t j) { return Value(i == j); });
}

void requireSquare(const Value &matrix, std::string_view purpose) {
  if (matrix.as<Array>().rows != matrix.as<Array>().columns)
    fail(ErrorKind::Type, purpose, " needs a square matrix, not ",
         describe(matrix));
}

Value matrixProduct(const Value &a, const Value &b) {
  auto shape = [](const Value &x) {
    return x.isSequence()
               ? "a vector of " + toolc::countOf(sizeOf(x), "element")
               : describe(x);
  };
  // A vector is a row on the left, and a column on the right.
  bool isLeftMatrix = a.is(Tag::Matrix), isRightMatrix = b.is(Tag::Matrix);
  if (!a.isContainer() || !b.isContainer() ||
      (isLeftMatrix ? a.as<Array>().columns : sizeOf(a)) !=
          (isRightMatrix ? b.as<Array>().rows : sizeOf(b)))
    throw Error{ErrorKind::Type,
                concat("cannot take the matrix product of ", shape(a), " and ",
                       shape(b)),
                shape(a), shape(b)};

  int64_t rows = isLeftMatrix ? a.as<Array>().rows : 1,
          columns = isRightMatrix ? b.as<Array>().columns : 1;
  int64_t inner = sizeOf(a) / rows;
  checkElementCount(static_cast<double>(rows) * static_cast<double>(columns),
                    "matrix");
  checkElementCount(inner, "vector");
  if (isLeftMatrix && isRightMatrix &&
      std::max(contentOf(a.as<Array>()), contentOf(b.as<Array>())) ==
          Content::Inexact)
    return inexact::product(a.as<Array>(), b.as<Array>());

  auto entry = [&](int64_t i, int64_t j) {
    Value sum = 0;
    for (int64_t k = 0; k < inner; ++k)
      sum = sum + toPlain(elementOf(a, i * inner + k)) *
                      toPlain(elementOf(b, k * columns + j));
    return sum;
  };
  if (isLeftMatrix && isRightMatrix)
    return generateMatrix(rows, columns, entry);
  if (!isLeftMatrix && !isRightMatrix)
    return entry(0, 0);
  return generateVector(rows * columns, [&](int64_t i) {
    return entry(i / columns, i % columns);
  });
}

Value matrixPower(const Value &matrix, const Value &exponent) {
  requireSquare(matrix, "a whole power");
  Value base = signOf(exponent) < 0 ? inverse(matrix) : matrix;
  mpz_class times = abs(toBigInteger(exponent));
  if (times == 0)
    return identityMatrix(matrix.as<Array>().rows);
  Value result = base;
  for (size_t bit = mpz_sizeinbase(times.get_mpz_t(), 2) - 1; bit-- > 0;) {
    // Each squaring doubles the digits of a matrix that grows at all, so the
    // end is known long before it is reached.
    constexpr double surelyGrowing = 1 << 16;
    for (const Value &element : elementsOf(result))
      if (element.isExact() && bitLength(element) > surelyGrowing)
        checkBitCount(std::ldexp(bitLength(element),
                                 static_cast<int>(std::min<size_t>(bit, 64))));
    result = matrixProduct(result, result);
    if (mpz_tstbit(times.get_mpz_t(), bit))
      result = matrixProduct(result, base);
  }
  return result;
}

Value determinant(const Value &matrix) {
  requireSquare(matrix, "a determinant");
  if (!isExact(matrix, "a determinant"))
    return Value::real(inexact::determinant(matrix.as<Array>()));
  Elimination reduced(matrix.as<Array>(), /*inverts=*/false);
  if (reduced.rank < matrix.as<Array>().rows)
    return 0;
  mpz_class scale = reduced.sign;
  for (const mpz_class &each : reduced.scales)
    scale *= each;
  return makeExact(reduced.pivot) / makeExact(scale);
}

Value inverse(const Value &matrix) {
  requireSquare(matrix, "an inverse");
  int64_t size = matrix.as<Array>().rows;
  Value result;
  if (!isExact(matrix, "an inverse")) {
    result = inexact::inverse(matrix.as<Array>());
  } else if (Elimination reduced(matrix.as<Array>(), /*inverts=*/true);
             reduced.rank == size) {
    std::vector<size_t> place(size);
    for (int64_t i = 0; i < size; ++i)
      place[reduced.order[i]] = i;
    Value divisor = makeExact(reduced.pivot);
    result = generateMatrix(size, size, [&](int64_t i, int64_t j) {
      return makeExact(mpz_class(reduced.rows[i][size + place[j]] *
                                 reduced.scales[j])) /
             divisor;
    });
  }
  if (result.isNone())
    fail(ErrorKind::Domain, "this matrix is singular, so it has no inverse");
  return result;
}

int64_t rank(const Value &matrix) {
  return isExact(matrix, "a rank")
             ? Elimination(matrix.as<Array>(), /*inverts=*/false).rank
             : inexact::rank(matrix.as<Array>());
}

} // namespace toolc::calc
