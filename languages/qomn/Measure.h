// What the checker knows about a number: its unit, and how it came by it.

#pragma once

#include "frontend/SourceFile.h"
#include "runtime/units/Conversion.h"

#include <map>

namespace toolc::qomn {

/// A unit and its spelling. A plain number has none, which is a null pointer.
struct NamedUnit {
  units::Unit terms;
  std::string text;
};

const units::Unit &termsOf(const NamedUnit *unit);

/// Holds one `NamedUnit` for each spelling.
class UnitPool {
public:
  /// Each gives null for a unit with no terms.
  const NamedUnit *get(units::Unit terms, std::string_view text);
  const NamedUnit *get(const units::Unit &terms) {
    return get(terms, units::symbolOf(terms));
  }
  /// `text` must spell a unit.
  const NamedUnit *get(std::string_view text);

  using Route = std::variant<units::Conversion, units::Mismatch>;
  const Route &route(const NamedUnit *from, const NamedUnit *to);

private:
  std::map<std::string, NamedUnit, std::less<>> byText;
  std::map<std::pair<const NamedUnit *, const NamedUnit *>, Route> routes;
};

/// What a temperature is known to be. Kelvin measures both points and steps, so
/// the unit alone does not tell. Rankine goes wherever kelvin does.
enum class Temperature : uint8_t {
  None,
  /// In `degC` or `degF`.
  Point,
  Step,
  /// Kelvin that was made from a point.
  Absolute,
  /// Kelvin that was written or declared as such.
  Plain,
  /// Kelvin from a product.
  Product,
  /// Kelvin from arithmetic that may have given a point or a step, such as the
  /// difference of two plain values.
  Unclear,
};

/// A factor that was written with no unit, such as the 3960 of `Q * H / 3960`.
struct BareConstant {
  SourceRange range;
  double value;
  /// The power that the product holds it to.
  units::Rational power = 1;
};

struct Measure {
  /// That of a value that is written or declared in `unit`.
  static Measure of(const NamedUnit *unit);
  /// That of a value whose mistake has been reported. It fits anywhere.
  static Measure unknown() { return {.isUnknown = true}; }

  const NamedUnit *unit = nullptr;
  Temperature temperature = Temperature::None;
  bool isUnknown = false;
  /// The value of a plain constant, which may then be a unit's exponent.
  std::optional<units::Rational> exact;

  // The rest serves only to explain errors and to give warnings.

  /// Whether `pi()` is a factor.
  bool hasPi = false;
  /// The product of all the factors that were written with no unit.
  double bareFactor = 1;
  /// The one of those that looks most like a constant with a unit.
  std::optional<BareConstant> suspect;
};

} // namespace toolc::qomn
