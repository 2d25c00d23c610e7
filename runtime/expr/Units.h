// Units, and quantities with their dimensional algebra.

#pragma once

#include "runtime/expr/Value.h"

#include <array>
#include <optional>
#include <vector>

namespace toolc::calc {

/// The powers of length, mass, time, current, temperature, amount, luminous
/// intensity, angle and information.
using Dimension = std::array<int, 9>;

/// One row of the table of units.
struct UnitRow {
  enum Prefixes : uint8_t { None, Metric, Large };

  /// The singular; then, each after a space, the plural and other spellings.
  std::string_view names;
  /// Each after a space. These take prefixes' symbols, as names take their
  /// names.
  std::string_view symbols;
  /// How much it is: a decimal or a ratio of two, then a unit. `pi` may stand
  /// for the second decimal. A base unit has `#` and its place in a
  /// `Dimension`.
  std::string_view definition;
  Prefixes prefixes = None;
  /// For a temperature, how many of it absolute zero is below its own zero.
  std::string_view offset;
};

struct UnitPrefix {
  std::string_view name, symbol;
  int base, exponent;
};

struct UnitFamily {
  /// Such as "a length". Messages use it for the first row's dimension.
  std::string_view description;
  std::span<const UnitRow> rows;
};

std::span<const UnitFamily> unitFamilies();
std::span<const UnitPrefix> unitPrefixes();
/// Words that stand for compound units, such as `mph`, and what they stand for.
std::span<const std::pair<std::string_view, std::string_view>>
unitAbbreviations();

struct UnitTerm {
  const UnitRow *row;
  const UnitPrefix *prefix = nullptr;
  int exponent = 1;

  bool operator==(const UnitTerm &) const = default;
};

/// A product of terms. The empty one is that of a plain number.
using Unit = std::vector<UnitTerm>;

struct Quantity : Object {
  /// A number.
  Value magnitude;
  Unit unit;
};

/// With an empty unit, just the magnitude.
Value makeQuantity(Value magnitude, Unit unit);

/// The unit that `text` spells: a word, or a compound such as `km/h`,
/// `kg*m/s^2` or `miles per hour`.
std::optional<Unit> parseUnit(std::string_view text);

/// Units of a host's own, for this process. Returns false if a name is taken or
/// the definition is not valid. The texts must outlive every use.
bool registerUnit(const UnitRow &row);

/// Such as `kilometer/hour`, which `parseUnit` reads back.
std::string nameOf(const Unit &unit, bool isPlural = false);
/// Such as "a length".
std::string describeDimension(const Unit &unit);
/// Names without prefixes, and with the usual ones, for suggestions.
std::vector<std::string> commonUnitNames();

Dimension dimensionOf(const Unit &unit);
/// How many base units it is.
Value scaleOf(const Unit &unit);
/// For a temperature on its own, `UnitRow::offset`; otherwise 0.
Value offsetOf(const Unit &unit);

// Quantities.cpp
/// The magnitude of a quantity in `unit`, or nothing if their dimensions
/// differ.
std::optional<Value> magnitudeIn(const Quantity &quantity, const Unit &unit);
/// `value in unit`, for one value and the quantity that names a unit.
Value convertUnit(const Value &value, const Value &unit);
/// Each side is a quantity or a number.
Value multiplyQuantities(const Value &a, const Value &b, bool divides);
Value powerOfQuantity(const Quantity &base, const Value &exponent);

} // namespace toolc::calc
