// The table of everything that computes a value from values: built-in
// functions, operators, and the bracket forms.

#pragma once

#include "runtime/expr/Value.h"

#include <limits>
#include <memory>

namespace toolc::calc {

class Call;

/// What a built-in gives when it succeeds. For one that works element by
/// element this is what it gives for small integers, doubles and booleans.
enum class Gives : uint8_t {
  Anything,
  Integer,
  Double,
  Boolean,
  String,
  Vector
};

/// What compiled code knows how to do without calling the row's function. It
/// still calls that for every case that it does not handle. The order means
/// nothing.
enum class Primitive : uint8_t {
  None,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Power,
  Negate,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  NotEqual,
  Not,
  Xor,
  Abs,
  Sqrt,
  Exp,
  Log,
  Log10,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Floor,
  Ceil,
  Truncate,
  Round,
  ToDouble,
  IsEven,
  IsOdd,
  BitAnd,
  BitOr,
  BitXor,
  Min,
  Max,
  Sum,
  Product,
  Mean,
  Length,
  Any,
  All,
  Vector,
  Range,
  Index,
  If,
  Map,
  Filter,
  Reduce,
};

/// A sine, cosine or tangent below this may be snapped to zero.
constexpr double trigSnapBound = 1e-9;

/// A reduction under way. Its built-in is defined by it, so a loop that feeds
/// it gets the same bits as a call on the whole vector.
struct Accumulator : Object {
  virtual void add(const Value &element) = 0;
  /// Has the effect of adding each element of `container`.
  virtual void addEach(const Value &container);

  /// Lets compiled code keep the running result in a register: a small integer
  /// or a double, which it combines with further elements by the row's
  /// primitive. `lend` gives None if there is no such result, and whatever else
  /// it gives must be handed to `takeBack` before any other call.
  virtual Value lend() { return {}; }
  virtual void takeBack(const Value &partial) {}

  /// `count` is how many elements there were.
  virtual Value finish(int64_t count) = 0;
};

struct Builtin {
  static constexpr int variadic = std::numeric_limits<int>::max();

  struct Traits {
    /// Containers among the arguments are broadcast, as operators do it.
    bool elementWise = false;
    Gives gives = Gives::Anything;
    Primitive primitive = Primitive::None;
    /// For a reduction of the first argument. It may read the other arguments.
    std::unique_ptr<Accumulator> (*accumulate)(const Call &) = nullptr;
    /// It may call a function, and so do whatever that does.
    bool callsBack = false;
    /// It is newer than the first release, so its name gives way to whatever
    /// else a program could mean by it.
    bool yields = false;
  };

  int minArguments() const;
  int maxArguments() const;
  /// Such as `padleft(text, width, pad?)`.
  std::string signature() const;

  std::string_view name;
  /// `?` marks an optional parameter, and `…` one that may be repeated.
  std::string_view parameters;
  std::string_view help;
  Value (*implementation)(const Call &);
  Traits traits;
  /// For an alias, the row that it is a copy of.
  const Builtin *original = nullptr;
};

struct BuiltinFamily {
  /// A heading of the reference. The operators' family has none.
  std::string_view title;
  std::span<const Builtin> builtins;
};

std::span<const BuiltinFamily> builtinFamilies();
/// A copy of a row for each of its other names. They all yield.
std::span<const Builtin> builtinAliases();
/// Every row and alias, in an order that compiled code refers to by index.
std::span<const Builtin *const> allBuiltins();
/// Null if there is none.
const Builtin *findBuiltin(std::string_view name);
/// The first row with this primitive. Every primitive has one.
const Builtin &builtinFor(Primitive primitive);

/// Checks the number of arguments, broadcasts and calls. Here `if` is strict.
Value callBuiltin(const Settings &settings, const Builtin &builtin,
                  Arguments arguments);

/// The same, where the number of arguments is known to be right.
Value callChecked(const Settings &settings, const Builtin &builtin,
                  Arguments arguments);

/// A built-in as a value, and back. `builtinOf` gives null for other functions.
Value makeFunction(const Builtin &builtin);
const Builtin *builtinOf(const Value &function);

/// Fails unless `count` is from `least` to `most`.
void checkArity(const std::string &signature, int least, int most,
                size_t count);

} // namespace toolc::calc
