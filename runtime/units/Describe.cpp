// Dimensions in an engineer's words.

#include "runtime/support/Text.h"
#include "runtime/units/Measure.h"

namespace toolc::units {

namespace {
struct Kind {
  std::string_view unit, description;
};
} // namespace

// clang-format off
static constexpr Kind kinds[] = {
    {"m", "a length"}, {"m^2", "an area"}, {"m^3", "a volume or a section modulus"},
    {"m^4", "a second moment of area"}, {"1/m", "a curvature or a number per length"},
    {"kg", "a mass"}, {"kg/m", "a mass per length"}, {"kg/m^2", "a mass per area"},
    {"kg/m^3", "a density"}, {"m^3/kg", "a volume per mass"}, {"kg*m^2", "a moment of inertia"},
    {"s", "a time"}, {"Hz", "a frequency"}, {"m/s", "a speed"}, {"m/s^2", "an acceleration"},
    {"m^3/s", "a flow"}, {"kg/s", "a mass flow"}, {"N*s", "a momentum"},
    {"N", "a force"}, {"N/m", "a force per length"}, {"Pa", "a pressure or a stress"},
    {"N/m^3", "a force per volume"}, {"N*m", "a moment or an energy"},
    {"N*m^2", "a bending stiffness"}, {"W", "a power"}, {"W/m", "a power per length"},
    {"W/m^2", "a power per area"}, {"J/kg", "an energy per mass or a speed squared"},
    {"Pa*s", "a viscosity"}, {"m^2/s", "a kinematic viscosity or a flow per width"},
    {"K", "a temperature"}, {"1/K", "a coefficient per degree"}, {"K/m", "a temperature gradient"},
    {"J/K", "a heat capacity"}, {"J/(kg*K)", "a specific heat"}, {"W/K", "a thermal conductance"},
    {"K/W", "a thermal resistance"}, {"W/(m*K)", "a thermal conductivity"},
    {"W/(m^2*K)", "a heat transfer coefficient"}, {"m^2*K/W", "a thermal resistance of an area"},
    {"A", "a current"}, {"A/m^2", "a current density"}, {"C", "a charge"}, {"V", "a voltage"},
    {"V/m", "a voltage per length"}, {"ohm", "a resistance"}, {"ohm/m", "a resistance per length"},
    {"ohm*m", "a resistivity"}, {"S", "a conductance"}, {"S/m", "a conductivity"},
    {"F", "a capacitance"}, {"H", "an inductance"}, {"Wb", "a magnetic flux"},
    {"T", "a flux density"}, {"A/m", "a magnetic field strength"},
    {"mol", "an amount of substance"}, {"mol/m^3", "a molar concentration"},
    {"kg/mol", "a molar mass"}, {"mol/s", "a molar flow"}, {"J/mol", "an energy per mole"},
    {"cd", "an amount of light"}, {"lx", "an illuminance"},
    {"bit", "an amount of data"}, {"bit/s", "a data rate"},
};
// clang-format on

/// Such as "force × time^2 / length". An engineer thinks in forces, so mass is
/// told as force where that makes the powers smaller.
static std::string formulaOf(Dimension dimension) {
  std::array<std::string_view, BaseCount> names = {
      "length", "mass",  "time",  "current", "temperature",
      "amount", "light", "angle", "data"};
  auto &powers = dimension.powers;
  int64_t length = powers[Length] - powers[Mass],
          time = powers[Time] + 2 * powers[Mass];
  if (std::abs(length) + std::abs(time) <
      std::abs(powers[Length]) + std::abs(powers[Time])) {
    names[Mass] = "force";
    powers[Length] = length;
    powers[Time] = time;
  }
  std::swap(names[Length], names[Mass]);
  std::swap(powers[Length], powers[Mass]);

  std::string above, below;
  for (size_t base = 0; base < BaseCount; ++base) {
    if (powers[base] == 0)
      continue;
    std::string text(names[base]);
    int64_t size = std::abs(powers[base]);
    if (std::optional<Rational> power =
            Rational::of(size, dimension.denominator);
        power != 1)
      text +=
          '^' + (power ? formatExponent(*power)
                       : concat('(', std::to_string(size), '/',
                                std::to_string(dimension.denominator), ')'));
    if (powers[base] < 0)
      below += " / " + text;
    else
      above += concat(above.empty() ? "" : " × ", text);
  }
  return (above.empty() ? "1" : above) + below;
}

std::string describe(const Unit &unit) {
  Dimension dimension = dimensionWithoutAngles(unit);
  bool hasAngle = anglePowerOf(unit) == 1;
  if (dimension == Dimension())
    return hasAngle ? "an angle" : "a pure number";
  if (thermalOf(unit) == Thermal::Step)
    return "a temperature step";
  for (const Kind &kind : kinds)
    if (dimensionOf(std::get<Unit>(parse(kind.unit))) == dimension)
      return hasAngle && kind.unit == "Hz" ? "a rotational speed"
                                           : std::string(kind.description);
  return "a quantity in " + formulaOf(dimension);
}

} // namespace toolc::units
