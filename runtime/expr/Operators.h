// The built-in operators, one table row each.
//
// Compiled code may compute these cases inline, and must call here otherwise:
// - Integer with Integer: `+ - *` and negation unless they overflow; `mod` with
//   a non-zero divisor (floored); `^` with an exponent >= 0 unless it
//   overflows; `/` when it leaves no remainder; comparisons.
// - A Double with a Double or an Integer, which is first converted: `+ - * /`,
//   negation and comparisons are IEEE 754; `^` is toolc_pow when that is
//   finite; `mod` is toolc_fmod when both operands are positive.
// - A Boolean operand of arithmetic or comparison is the Integer 0 or 1.
#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

/// In the order of the table.
enum class BinaryOp : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Power,
  MatrixProduct,
  Of,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  NotEqual,
  And,
  Xor,
  Or,
};

/// In the order of the table.
enum class UnaryOp : uint8_t {
  Negate,
  Plus,
  Not,
  Factorial,
  DoubleFactorial,
  Percent,
};

/// Loosest first.
enum class Precedence : uint8_t {
  Or,
  Xor,
  And,
  Equality,
  Ordering,
  Range,
  Additive,
  Conversion,
  Multiplicative,
  Prefix,
  Power, ///< The only level that groups to the right.
  Postfix,
};

struct BinaryOperator {
  BinaryOp op;
  /// A stable identifier, such as `add`.
  std::string_view name;
  /// `alias` is a second spelling, or empty.
  std::string_view spelling, alias;
  Precedence precedence;
  /// For `and` and `or` this is the strict form; short-circuiting is the
  /// compiler's job.
  Value (*apply)(const Settings &, const Value &, const Value &);
};

struct UnaryOperator {
  UnaryOp op;
  std::string_view name;
  std::string_view spelling;
  /// Prefix or Postfix.
  Precedence precedence;
  Value (*apply)(const Settings &, const Value &);
};

std::span<const BinaryOperator> binaryOperators();
std::span<const UnaryOperator> unaryOperators();

/// Pure, except that `vector @ function` calls the function.
Value apply(const Settings &settings, BinaryOp op, const Value &left,
            const Value &right);
Value apply(const Settings &settings, UnaryOp op, const Value &operand);

/// A Boolean, or a type error for what has no truth value.
Value truth(const Value &value);

/// `==`, at any depth of nesting. Values of unrelated kinds are unequal.
bool equal(const Value &left, const Value &right);

/// A literal such as `42`, `.5` or `1e-3`. Under `--float` it is a Double.
Value parseNumber(const Settings &settings, std::string_view digits);

} // namespace toolc::calc
