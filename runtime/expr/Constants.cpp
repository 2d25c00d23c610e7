#include "runtime/expr/Constants.h"

#include "runtime/expr/Literals.h"
#include "runtime/expr/Units.h"

#include <algorithm>

namespace toolc::calc {

Value Constant::value() const {
  return makeQuantity(*decode(number),
                      unit.empty() ? Unit() : *parseUnit(unit));
}

static constexpr Constant word(std::string_view name, std::string_view number) {
  return {.name = name, .number = number, .help = number, .yields = true};
}

static constexpr Constant physical(std::string_view name,
                                   std::string_view number,
                                   std::string_view unit,
                                   std::string_view help) {
  return {name, number, help, unit, /*yields=*/true, /*needsMark=*/true};
}

// The physical constants are those that the SI defines, and CODATA's of 2022.
// clang-format off
static constexpr Constant table[] = {
    {"pi", "3.141592653589793", "Half a turn, in radians."},
    {"tau", "6.283185307179586", "A whole turn, in radians."},
    {"e", "2.718281828459045", "The base of natural logarithms."},
    {"euler", "2.718281828459045", "The same as `e`."},
    {"phi", "1.618033988749895", "The golden ratio."},
    {"goldenratio", "1.618033988749895", "The same as `phi`."},
    {"true", "true", "True, and 1 in arithmetic."},
    {"false", "false", "False, and 0 in arithmetic."},
    {"infinity", "inf", "Larger than every other number."},
    {"inf", "inf", "The same as `infinity`."},
    {"nan", "nan", "Not a number."},

    word("zero", "0"), word("one", "1"), word("two", "2"), word("three", "3"), word("four", "4"),
    word("five", "5"), word("six", "6"), word("seven", "7"), word("eight", "8"), word("nine", "9"),
    word("ten", "10"), word("hundred", "100"), word("thousand", "1000"),
    word("million", "1000000"), word("billion", "1000000000"), word("trillion", "1000000000000"),

    physical("c", "299792458", "m/s", "The speed of light."),
    physical("G", "6.6743e-11", "m^3/kg/s^2", "The constant of gravitation."),
    physical("g", "9.80665", "m/s^2", "Standard gravity."),
    physical("h", "6.62607015e-34", "J*s", "Planck's constant."),
    physical("hbar", "1.0545718176461565e-34", "J*s", "Planck's constant over 2π."),
    physical("k", "1.380649e-23", "J/K", "Boltzmann's constant."),
    physical("kB", "1.380649e-23", "J/K", "The same as `#k`."),
    physical("NA", "6.02214076e23", "mol^-1", "Avogadro's constant."),
    physical("R", "8.31446261815324", "J/mol/K", "The molar gas constant."),
    physical("F", "96485.33212331001", "C/mol", "Faraday's constant."),
    physical("sigma", "5.6703744191844294e-8", "W/m^2/K^4", "The Stefan-Boltzmann constant."),
    physical("qe", "1.602176634e-19", "C", "The elementary charge. `#e` is the base of natural logarithms."),
    physical("eps0", "8.8541878188e-12", "F/m", "The permittivity of a vacuum."),
    physical("mu0", "1.25663706127e-6", "H/m", "The permeability of a vacuum."),
    physical("me", "9.1093837139e-31", "kg", "The mass of an electron."),
    physical("mp", "1.67262192595e-27", "kg", "The mass of a proton."),
    physical("mn", "1.67492750056e-27", "kg", "The mass of a neutron."),
    physical("u", "1.66053906892e-27", "kg", "The atomic mass constant."),
    physical("a0", "5.29177210544e-11", "m", "The Bohr radius."),
    physical("Rinf", "10973731.568157", "m^-1", "The Rydberg constant."),
    physical("alpha", "7.2973525643e-3", "", "The fine-structure constant."),
};
// clang-format on

std::span<const Constant> constants() { return table; }

const Constant *findConstant(std::string_view name) {
  const auto *found = std::ranges::find(table, name, &Constant::name);
  return found == std::end(table) ? nullptr : found;
}

} // namespace toolc::calc
