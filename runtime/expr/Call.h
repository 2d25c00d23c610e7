#pragma once

#include "runtime/expr/Arithmetic.h"
#include "runtime/expr/Builtins.h"

namespace toolc::calc {

/// The arguments of a built-in. Each accessor fails, naming the function, if
/// its argument is not of that kind. Booleans and percents count as numbers.
class Call {
public:
  Call(const Settings &settings, const Builtin &builtin, Arguments arguments)
      : settings(settings), builtin(builtin), arguments(arguments) {}

  const Value &operator[](size_t i) const { return arguments[i]; }
  size_t size() const { return arguments.size(); }

  Value number(size_t i) const { return asNumber(arguments[i]); }
  /// A number or a quantity.
  Value amount(size_t i) const { return asAmount(arguments[i]); }
  double real(size_t i) const { return toDouble(number(i)); }
  /// An exact integer, which may have been given as a whole double.
  Value whole(size_t i) const { return asWhole(arguments[i]); }
  /// A whole number, clamped to the range of `int64_t`.
  int64_t small(size_t i) const;
  /// As `small`, and not negative.
  int64_t count(size_t i) const;
  const String &string(size_t i) const;
  const std::string &text(size_t i) const { return string(i).text; }
  /// A vector or a range; or a matrix, as the vector of its elements.
  Value sequence(size_t i) const;
  const Array &matrix(size_t i) const;
  const Function &function(size_t i) const;

  /// For `values…`: one container's elements, or the arguments with those of
  /// each container among them.
  Value values() const;

  /// Feeds `elements` to the row's accumulator.
  Value reduce(const Value &elements) const;

  Value asNumber(const Value &value) const;
  Value asAmount(const Value &value) const;
  Value asWhole(const Value &value) const;

  [[noreturn]] void failType(std::string_view wanted, const Value &found) const;
  /// Unless `condition` holds, a domain error: "`name` needs `wanted`".
  void require(bool condition, std::string_view wanted) const;
  /// The same, ending "not `found`".
  void require(bool condition, std::string_view wanted,
               const Value &found) const;

  const Settings &settings;
  const Builtin &builtin;
  Arguments arguments;
};

} // namespace toolc::calc
