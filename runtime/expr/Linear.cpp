#include "runtime/expr/Linear.h"

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Adjugate.h"
#include "runtime/expr/Arithmetic.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace toolc::calc {

namespace {
enum class Content : uint8_t { Exact, Inexact, Other };

/// An exact matrix, with each row multiplied by its scale to make it whole.
struct Scaled {
  explicit Scaled(const Array &matrix) : rows(matrix.rows) {
    for (int64_t i = 0; i < matrix.rows; ++i) {
      std::vector<mpq_class> row;
      mpz_class &scale = scales.emplace_back(1);
      for (int64_t j = 0; j < matrix.columns; ++j)
        scale = lcm(
            scale,
            row.emplace_back(toFraction(toPlain(matrix.at(i, j)))).get_den());
      for (const mpq_class &entry : row)
        rows[i].emplace_back(entry.get_num() * (scale / entry.get_den()));
    }
  }

  IntegerMatrix rows;
  std::vector<mpz_class> scales;
};

/// Fraction-free elimination (Bareiss, 1968). Every entry stays an integer, a
/// minor of the matrix, so no step needs a gcd.
struct Elimination {
  /// With `inverts`, the identity is set beside the matrix, and both are
  /// reduced above the pivots too.
  Elimination(IntegerMatrix matrix, bool inverts)
      : rows(std::move(matrix)), order(rows.size()) {
    size_t width = rows.front().size();
    for (auto &row : rows)
      row.resize(width + (inverts ? rows.size() : 0));
    std::iota(order.begin(), order.end(), 0);
    for (size_t column = 0; column < width && rank < std::ssize(rows); ++column)
      reduce(column, width, inverts);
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

  IntegerMatrix rows;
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

/// Whether doubles may overflow on the way with this entry, or lose the very
/// digits that it was written with.
static bool isAwkward(const Value &number) {
  return isExtreme(number) || isLong(number);
}

/// Whether a matrix with doubles is worth eliminating again exactly. For a
/// large one that is slow, so doubles must be of no use at all.
static bool needsExactElimination(const Value &matrix) {
  constexpr int64_t fewEntries = 400;
  return anyNumber(matrix, sizeOf(matrix) <= fewEntries ? isAwkward
                                                        : isBeyondDoubles) &&
         !anyNumber(matrix, isNotFinite);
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

static Value quickProduct(const Value &a, const Value &b) {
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
  auto entry = [&](int64_t i, int64_t j) {
    Value sum = 0;
    for (int64_t k = 0; k < inner; ++k)
      sum = sum + toPlain(elementOf(a, i * inner + k)) *
                      toPlain(elementOf(b, k * columns + j));
    return sum;
  };
  if (isLeftMatrix && isRightMatrix) {
    bool hasDoubles = std::max(contentOf(a.as<Array>()),
                               contentOf(b.as<Array>())) == Content::Inexact;
    return hasDoubles ? inexact::product(a.as<Array>(), b.as<Array>())
                      : generateMatrix(rows, columns, entry);
  }
  if (!isLeftMatrix && !isRightMatrix)
    return entry(0, 0);
  return generateVector(rows * columns, [&](int64_t i) {
    return entry(i / columns, i % columns);
  });
}

Value matrixProduct(const Value &a, const Value &b) {
  Value quick = quickProduct(a, b);
  if (!anyNumber(quick, [](const Value &x) { return !x.isExact(); }))
    return quick;
  // Large matrices take too long exactly, unless doubles are of no use at all.
  constexpr int64_t fewProducts = 1'000'000;
  bool isLarge = a.is(Tag::Matrix) && b.is(Tag::Matrix) &&
                 sizeOf(a) * b.as<Array>().columns > fewProducts;
  auto isHarmed = isLarge ? isBeyondDoubles : isLong;
  // A sum of doubles that overflows on the way never comes back.
  bool mayBeSpoilt = anyNumber(a, isHarmed) || anyNumber(b, isHarmed) ||
                     (!isLarge && anyNumber(quick, isNotFinite));
  if (!mayBeSpoilt)
    return quick;
  return checkExactly(quick, std::array{a, b}, [](Arguments exact) {
    return quickProduct(exact[0], exact[1]);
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
  if (!isExact(matrix, "a determinant")) {
    Value quick = Value::real(inexact::determinant(matrix.as<Array>()));
    return needsExactElimination(matrix)
               ? keepIfRight(quick, determinant(mapNumbers(matrix, toExact)))
               : quick;
  }
  Scaled scaled(matrix.as<Array>());
  Elimination reduced(std::move(scaled.rows), /*inverts=*/false);
  if (reduced.rank < matrix.as<Array>().rows)
    return 0;
  mpz_class scale = reduced.sign;
  for (const mpz_class &each : scaled.scales)
    scale *= each;
  return makeExact(reduced.pivot) / makeExact(scale);
}

static std::optional<Adjugate> adjugateByElimination(IntegerMatrix matrix) {
  size_t size = matrix.size();
  Elimination reduced(std::move(matrix), /*inverts=*/true);
  if (reduced.rank < std::ssize(reduced.rows))
    return std::nullopt;
  Adjugate adjugate{std::vector<mpz_class>(size * size),
                    reduced.sign * reduced.pivot};
  for (size_t i = 0; i < size; ++i)
    for (size_t j = 0; j < size; ++j)
      adjugate.entries[i * size + reduced.order[j]] =
          reduced.sign * reduced.rows[i][size + j];
  return adjugate;
}

/// Gives nothing for a singular matrix.
static Value exactInverse(const Array &matrix) {
  Scaled scaled(matrix);
  std::optional<Adjugate> adjugate = adjugateByPrimes(scaled.rows);
  if (!adjugate)
    adjugate = adjugateByElimination(std::move(scaled.rows));
  if (!adjugate)
    return {};

  // What an entry shares with the divisor, the product of all entries shares
  // too. That is seldom much, so one long gcd makes all the others short.
  mpz_class divisor = abs(adjugate->determinant), product = 1;
  for (const mpz_class &entry : adjugate->entries)
    if (entry != 0)
      product = product * entry % divisor;
  for (const mpz_class &scale : scaled.scales)
    product = product * scale % divisor;
  mpz_class shared = gcd(product, divisor);
  return generateMatrix(matrix.rows, matrix.rows, [&](int64_t i, int64_t j) {
    mpz_class top = adjugate->entries[i * matrix.rows + j] * scaled.scales[j] *
                    sgn(adjugate->determinant);
    mpz_class common = gcd(top, shared);
    return top == 0 ? Value(0)
                    : makeExact(mpq_class(top / common, divisor / common));
  });
}

/// Gives nothing for a singular matrix.
static Value inverseWithDoubles(const Value &matrix) {
  Value quick = inexact::inverse(matrix.as<Array>());
  // Rounded doubles may hide that a matrix is singular, so only exact entries
  // overrule that finding.
  if (!needsExactElimination(matrix) ||
      (quick.isNone() && !anyNumber(matrix, isLong)))
    return quick;
  Value exact = exactInverse(mapNumbers(matrix, toExact).as<Array>());
  if (exact.isNone())
    return exact;
  return quick.isNone() ? mapNumbers(exact, toInexact)
                        : keepIfRight(quick, exact);
}

Value inverse(const Value &matrix) {
  requireSquare(matrix, "an inverse");
  Value result = isExact(matrix, "an inverse")
                     ? exactInverse(matrix.as<Array>())
                     : inverseWithDoubles(matrix);
  if (result.isNone())
    fail(ErrorKind::Domain, "this matrix is singular, so it has no inverse");
  return result;
}

int64_t rank(const Value &matrix) {
  if (!isExact(matrix, "a rank") && anyNumber(matrix, isLong) &&
      needsExactElimination(matrix))
    return rank(mapNumbers(matrix, toExact));
  return isExact(matrix, "a rank")
             ? Elimination(Scaled(matrix.as<Array>()).rows, /*inverts=*/false)
                   .rank
             : inexact::rank(matrix.as<Array>());
}

} // namespace toolc::calc
