// Arithmetic and comparison on values of every kind.

#pragma once

#include "runtime/expr/Containers.h"
#include "runtime/expr/Numbers.h"

#include <functional>

namespace toolc::calc {

/// These are the language's operators, so they work element by element.
Value operator+(const Value &a, const Value &b);
Value operator-(const Value &a, const Value &b);
Value operator*(const Value &a, const Value &b);
Value operator/(const Value &a, const Value &b);
Value operator%(const Value &a, const Value &b);
Value operator-(const Value &a);
/// Element by element even for a matrix.
Value power(const Value &base, const Value &exponent);

/// Fails for what has no order.
std::partial_ordering compare(const Value &a, const Value &b);
/// `==`. Values of unrelated kinds are unequal.
bool equal(const Value &a, const Value &b);
/// Fails for what has no truth value.
bool isTrue(const Value &value);

/// Applies `change` to a number, or to that of a percent or quantity, which
/// keeps its kind.
Value mapMagnitude(const Value &value,
                   const std::function<Value(const Value &)> &change);

/// Calls `scalar` on the elements that correspond in `arguments`, of which any
/// may be containers, and gives a container of the results.
Value broadcast(Arguments arguments,
                const std::function<Value(Arguments)> &scalar);

} // namespace toolc::calc
