// Inputs that bring their own unit, such as `6000mm`.

#pragma once

#include "runtime/plan/Description.h"
#include "runtime/units/Conversion.h"

namespace toolc::plan {

struct WrittenQuantity {
  /// As `parseDecimal` takes it.
  std::string_view number;
  /// Not yet known to be a unit.
  std::string_view unit;
};

/// Splits `6000mm`, `20 ft` or `6[m]`. Gives nothing unless `text` is a number
/// with more after it. The number is the longest there is, so `1e3m` is 1000 m.
std::optional<WrittenQuantity> splitQuantity(std::string_view text);

/// Takes what follows a number: strips it, and any square brackets around it.
std::string_view stripUnit(std::string_view text);

/// Whether it is `%`, however that was spelt.
bool isPercent(const units::Unit &unit);

/// How numbers that are written in one unit become values of a parameter.
struct InputUnit {
  /// `number` is as `parseDecimal` takes it. The result may be infinite.
  double read(std::string_view number) const;

  /// What the numbers are in. A step reads `°C` as `delta_degC`.
  units::Unit unit;
  units::Conversion conversion;
  /// Whether a percentage becomes its fraction. That moves the decimal point,
  /// so that `7%` has the bits of `0.07`.
  bool movesPoint = false;
};

struct UnitRefusal {
  enum class Kind : uint8_t {
    NoUnit,
    Dimension,
    /// It has the right dimension, but could be read in two ways.
    Other
  };

  Kind kind;
  /// Such as "L is a length in m, but `kg` is a mass".
  std::string reason;
};

std::variant<InputUnit, UnitRefusal> findInputUnit(const Parameter &parameter,
                                                   std::string_view unit);

/// The value, in the parameter's own unit, of `number` in `unit`; or why there
/// is none.
std::variant<double, std::string> readQuantity(const Parameter &parameter,
                                               std::string_view number,
                                               std::string_view unit);

/// Says that `written` is more than a double holds in the parameter's unit.
std::string explainOverflow(const Parameter &parameter,
                            std::string_view written);

/// The same parameter, for reading a difference of two of its values. One in
/// `degC` or in `K` then takes `5degF` as a step.
Parameter differenceOf(const Parameter &parameter);

} // namespace toolc::plan
