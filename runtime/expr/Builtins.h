// The built-in functions and constants.
#pragma once

#include "runtime/expr/Value.h"

#include <limits>
#include <memory>

namespace toolc::calc {

class Call;

/// What a built-in gives when it succeeds on Integer, Double and Boolean
/// arguments. A built-in that is not element-wise keeps the promise for any
/// arguments.
enum class ResultKind : uint8_t { Any, Integer, Double, Boolean, String };

/// A built-in that compiled code may compute inline.
enum class Primitive : uint8_t {
  None,
  // On a Double: the IEEE operation, or the one of runtime/math, whenever that
  // is finite. All but Sqrt and Abs treat an Integer as its Double.
  Sqrt,
  Abs,
  Exp,
  Log,
  Log10,
  // Likewise, but only in radians.
  Asin,
  Acos,
  Atan,
  Atan2,
  // Likewise, and only when the magnitude of the result is between
  // `trigSnapBound` and its reciprocal.
  Sin,
  Cos,
  Tan,
  // A Double is rounded, Round with halves away from zero, to an exact integer.
  // An Integer is unchanged.
  Floor,
  Ceil,
  Round,
  Trunc,
  ToDouble,
  Power, ///< The `^` operator.
  IsEven,
  IsOdd,
  // On Integers.
  BitAnd,
  BitOr,
  BitXor,
  // The compiler owns their control flow.
  If,
  Map,
  Filter,
  Reduce,
};

/// Sines and cosines smaller than this may be snapped to zero.
inline constexpr double trigSnapBound = 1e-9;

/// How a built-in consumes its first argument as a stream.
enum class Reduction : uint8_t {
  None,
  Sum,     ///< The left fold of `+` from the first element; 0 for none.
  Product, ///< The left fold of `*` from the first element; 1 for none.
  Min,     ///< The first smallest element; NaN if any is NaN.
  Max,     ///< The first largest element; NaN if any is NaN.
  Mean,    ///< Sum, then `/` by the count.
  Length,
  Other,
};

/// A reduction in progress. The built-in itself is defined by it, so a fused
/// loop gives the same bits as a call on the whole vector.
class Accumulator {
public:
  Accumulator() = default;
  Accumulator(const Accumulator &) = delete;
  Accumulator &operator=(const Accumulator &) = delete;
  virtual ~Accumulator() = default;

  /// Takes the next element. False when it failed: stop, and `finish` gives
  /// the error.
  virtual bool add(const Value &element) = 0;
  /// For Sum, Product, Min, Max, Mean and Length: takes `count` > 0 elements
  /// that the caller has already folded into `partial` (ignored by Length).
  /// This equals adding them one by one if they are the first elements, or if
  /// they and all before them are exact.
  virtual bool addFolded(const Value &partial, int64_t /*count*/) {
    return add(partial);
  }
  virtual Value finish() = 0;
};

/// One row of the table.
struct Builtin {
  static constexpr int variadic = std::numeric_limits<int>::max();

  std::string_view name;
  /// As documented: `x, n`; `text, width, pad?`; `values...` for one or more.
  std::string_view parameters;
  std::string_view help;
  Value (*implementation)(const Call &) = nullptr;
  int minArguments = 0, maxArguments = 0;
  /// Containers among the arguments are broadcast as operators do it.
  bool elementWise = false;
  /// It calls a function argument, so it has that function's effects. Every
  /// other built-in is pure.
  bool callsBack = false;
  ResultKind result = ResultKind::Any;
  Primitive primitive = Primitive::None;
  /// If set: in radians, whenever `real(x)` is finite it is the result for the
  /// Double x, and for the Integer x too if `result` is Double.
  double (*real)(double) = nullptr;
  Reduction reduction = Reduction::None;
  std::unique_ptr<Accumulator> (*accumulate)(const Call &) = nullptr;
};

/// A heading of the reference, and its rows.
struct BuiltinFamily {
  std::string_view title;
  std::span<const Builtin> builtins;
};

std::span<const BuiltinFamily *const> builtinFamilies();

/// Null when there is none. A search, so keep the answer.
const Builtin *findBuiltin(std::string_view name);

/// An `arity_error` that shows the signature, or None if `count` will do.
Value checkArity(const Builtin &builtin, size_t count);

/// Checks the arity, broadcasts and calls. Called this way, `if` is strict.
Value callBuiltin(const Settings &settings, const Builtin &builtin,
                  Arguments arguments);

/// A built-in passed by name.
Value makeBuiltinFunction(const Builtin &builtin);

/// Starts `builtin(stream, rest...)` for a row that has a `reduction`. `rest`
/// has `minArguments - 1` values, which are copied, as are the settings.
std::unique_ptr<Accumulator> startReduction(const Settings &settings,
                                            const Builtin &builtin,
                                            Arguments rest);

struct Constant {
  std::string_view name;
  /// A Double or a Boolean.
  RawValue value;
  std::string_view help;
};

std::span<const Constant> constants();

/// Null when there is none.
const Constant *findConstant(std::string_view name);

} // namespace toolc::calc
