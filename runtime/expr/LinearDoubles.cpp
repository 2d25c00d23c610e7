#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Linear.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Precise.h"

#include <Eigen/LU>

#include <cfloat>

namespace toolc::calc {

using Matrix =
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

static Matrix toEigen(const Array &matrix) {
  Matrix result(matrix.rows, matrix.columns);
  for (int64_t i = 0; i < matrix.size; ++i)
    result.data()[i] = toDouble(toPlain(matrix.at(i)));
  return result;
}

static Value fromEigen(const Matrix &matrix) {
  return generateMatrix(
      matrix.rows(), matrix.cols(),
      [&](int64_t i, int64_t j) { return Value::real(matrix(i, j)); });
}

/// Scales each row by a power of two so that its largest element is near 1, and
/// returns the factors. A row of small numbers then does not pass for zeros.
static Eigen::VectorXd balanceRows(Matrix &matrix) {
  Eigen::VectorXd factors(matrix.rows());
  for (Eigen::Index row = 0; row < matrix.rows(); ++row) {
    double largest = matrix.row(row).cwiseAbs().maxCoeff();
    factors[row] =
        std::isnormal(largest) ? std::ldexp(1, -std::ilogb(largest)) : 1;
    matrix.row(row) *= factors[row];
  }
  return factors;
}

Value inexact::product(const Array &a, const Array &b) {
  return fromEigen(toEigen(a) * toEigen(b));
}

double inexact::determinant(const Array &matrix) {
  Eigen::PartialPivLU<Matrix> parts(toEigen(matrix));
  double quick = parts.determinant();
  // The product of the pivots may leave the range of doubles and come back.
  auto pivots = parts.matrixLU().diagonal();
  if (pivots.array().abs().log().abs().sum() < std::log(DBL_MAX) - 2)
    return quick;
  Precise careful = parts.permutationP().determinant();
  for (double pivot : pivots)
    careful = careful * pivot;
  return keepIfRight(quick, static_cast<double>(careful));
}

Value inexact::inverse(const Array &matrix) {
  Matrix balanced = toEigen(matrix);
  Eigen::VectorXd factors = balanceRows(balanced);
  Eigen::FullPivLU<Matrix> parts(balanced);
  return parts.isInvertible()
             ? fromEigen(Matrix(parts.inverse()) * factors.asDiagonal())
             : Value();
}

int64_t inexact::rank(const Array &matrix) {
  Matrix balanced = toEigen(matrix);
  balanceRows(balanced);
  return Eigen::FullPivLU<Matrix>(balanced).rank();
}

} // namespace toolc::calc
