// The table of what compiled code computes in place, without the runtime.
//
// Each row is one primitive on one domain of operands. It gives just what the
// built-in would, and says when it cannot. Speculation, kernels and the
// conversion all read this table, so a new row is all that a new path needs.

#pragma once

#include "dialects/common/ModuleBuilder.h"
#include "dialects/expr/IR/Expr.h"

namespace toolc::expr {

/// What is known of an operation, apart from the kinds of its operands.
struct Operator {
  static Operator of(ApplyOpInterface op, const calc::Settings &settings);

  calc::Primitive primitive;
  Rounding rounding = Rounding::exact;
  calc::Settings settings = {};
  /// Those of the operands that are constant integers.
  std::optional<int64_t> left = {}, right = {};
  bool isBinary = true;
};

/// The operands that a path takes.
struct Domain {
  bool operator==(const Domain &) const = default;
  /// Whether it takes them as `f64`s, and not as `i64`s.
  bool takesDoubles() const { return mayBe(each, Kinds::real); }
  /// Whether operands of these kinds may be in it.
  bool mayHold(Kinds a, Kinds b) const {
    return mayBe(a, each) && mayBe(b, each) && mayBe((a | b) & each, some);
  }

  /// Every operand has one of the first kinds, and at least one the second.
  Kinds each, some = anyKind;
};

/// How an integer's overflow is found.
enum class OverflowTest : uint8_t {
  Flag,
  /// By bounds on the operands, since a vector's lanes have no flag.
  Bounds
};

/// What a path builds from. If there is one operand, `y` is `x`.
struct Scalars {
  common::ModuleBuilder &builder;
  Operator op;
  OverflowTest overflowTest;
  mlir::Value x, y;
};

struct FastResult {
  /// An `i64`, an `f64`, or for a boolean an `i1`.
  mlir::Value value;
  /// Whether `value` is right; null if it always is.
  mlir::Value holds = nullptr;
};

struct FastPath {
  struct Traits {
    /// Null if the path is always there.
    bool (*applies)(const Operator &) = nullptr;
    /// Where it does not hold, the built-in may still give a number that fits a
    /// register, as it does for the root of a square.
    bool hasNumericFallback = false;
    /// It fails so often that a vector would nearly always have a failed lane.
    bool oftenFails = false;
    /// In this domain, the built-in would take a fraction as its nearest
    /// double, wherever the path `survivesRounding`.
    bool roundsFractions = false;
  };

  calc::Primitive primitive;
  Domain domain;
  /// One kind.
  Kinds gives;
  FastResult (*build)(const Scalars &);
  Traits traits;
  /// Builds a condition under which `result` is still the built-in's, though an
  /// exact operand was rounded to a double. Null if it always is.
  mlir::Value (*survivesRounding)(const Scalars &,
                                  mlir::Value result) = nullptr;
};

/// The paths that one operation may take, in the order in which to try them.
struct FastPaths {
  /// Finds those that give one of the `result` kinds.
  FastPaths(const Operator &op, llvm::ArrayRef<Kinds> operands, Kinds result);

  Kinds gives() const;
  /// Whether the built-in may give a number in a register where they do not.
  bool needsRuntime() const;

  llvm::SmallVector<const FastPath *, 2> paths;
  /// Whether there is no path for some operands that fit registers, or none at
  /// all.
  bool hasGaps = true;
};

/// Builds a condition under which an `i64` converts to a double exactly.
mlir::Value fitsDouble(const Scalars &in, mlir::Value integer);

/// `x + y` or `x - y` of integers, for other uses than the table's.
FastResult checkedAdd(const Scalars &in);
FastResult checkedSubtract(const Scalars &in);

} // namespace toolc::expr
