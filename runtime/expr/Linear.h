// Linear algebra. A matrix of exact numbers gives exact results.

#pragma once

#include "runtime/expr/Containers.h"

namespace toolc::calc {

/// `a @ b` for matrices and vectors.
Value matrixProduct(const Value &a, const Value &b);
/// `exponent` is an integer.
Value matrixPower(const Value &matrix, const Value &exponent);

Value identityMatrix(int64_t size);
void requireSquare(const Value &matrix, std::string_view purpose);

Value determinant(const Value &matrix);
Value inverse(const Value &matrix);
int64_t rank(const Value &matrix);

/// The same on doubles, by Eigen. `inverse` gives nothing for a singular
/// matrix.
namespace inexact {
Value product(const Array &a, const Array &b);
double determinant(const Array &matrix);
Value inverse(const Array &matrix);
int64_t rank(const Array &matrix);
} // namespace inexact

} // namespace toolc::calc
