// Units, and their algebra.

#pragma once

#include "runtime/units/Rational.h"

#include <variant>
#include <vector>

namespace toolc::units {

struct Row;
struct Prefix;

struct Term {
  const Row *row;
  const Prefix *prefix = nullptr;
  Rational exponent = 1;

  bool operator==(const Term &) const = default;
};

/// A product of terms. The empty one is that of a plain number.
using Unit = std::vector<Term>;

struct ParseError {
  /// Such as "`KN` is not a unit; did you mean `kN`?".
  std::string message;
  /// The bytes of the text that are at fault.
  size_t begin = 0, end = 0;
};

/// Reads a unit such as `kN*m`, `W/(m²·K)`, `gpm/psi^0.5`, `m2`, `1/min` or
/// `%`. Equal terms are combined. A degree Celsius or Fahrenheit within a
/// compound becomes a step. Blank text and `1` are the empty unit.
///
/// What people read in two ways is refused, such as `W/m*K` and `kNm^2`. The
/// units that a host has registered are unknown here.
std::variant<Unit, ParseError> parse(std::string_view text);

/// Such as `kN*m^2/s`, which `parse` reads back as the same terms. Empty for a
/// plain number.
std::string symbolOf(const Unit &unit);

/// The limits of a unit: the sizes of its exponents add up to no more than the
/// first, and they have a common denominator that is no more than the second.
constexpr int32_t mostPower = 1000, mostDenominator = 1'000'000;

/// Each keeps its terms in the order that they first come, and combines only
/// equal ones: `m/mm` stays. Each gives nothing if an exponent passes a
/// limit. No operand may be a point.
std::optional<Unit> multiply(const Unit &a, const Unit &b);
std::optional<Unit> divide(const Unit &a, const Unit &b);
std::optional<Unit> power(const Unit &base, Rational exponent);

/// Whether two units have the same terms, in any order.
bool isSame(const Unit &a, const Unit &b);

/// In these two, an angle is a pure number, as `%` and `m/mm` are.
bool isPure(const Unit &unit);
bool haveOneDimension(const Unit &a, const Unit &b);
/// In words, such as "a pressure", "a pure number", "a force per length" or
/// "a quantity in length^3 × time". `kN*m` is "a moment or an energy".
std::string describe(const Unit &unit);

/// If a term is often written for another unit, a sentence that says so, such
/// as "`kn` is a knot; a kilonewton is `kN`". It belongs with an error about
/// the unit's dimension.
std::optional<std::string> explainSlip(const Unit &unit);
/// The same, for the slips that keep the dimension and so cause no error, such
/// as `mPa` for `MPa`. It belongs in a warning.
std::optional<std::string> explainDoubtfulScale(const Unit &unit);

/// The net power of all its angles.
Rational anglePowerOf(const Unit &unit);
/// The net power of its angles other than radians, each of which holds a π.
Rational turnPowerOf(const Unit &unit);

/// What a unit says about a temperature.
enum class Thermal : uint8_t {
  /// Its dimension is not a temperature's.
  None,
  /// `degC` or `degF` alone.
  Point,
  /// It has a term such as `delta_degC` or `delta_K`.
  Step,
  /// Such as `K` and `degR`, which measure points and steps alike.
  Either,
};
Thermal thermalOf(const Unit &unit);

/// The unit of a difference of two values in `unit`: `delta_degC` for `degC`,
/// and `unit` itself for any that is not a point.
Unit stepOf(const Unit &unit);

} // namespace toolc::units
