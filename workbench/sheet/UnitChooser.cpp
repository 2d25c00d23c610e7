#include "workbench/sheet/UnitChooser.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace toolc::workbench {

using llvm::StringRef;
using units::Unit;

namespace {
/// The usual units of one kind of quantity, with spaces between them. Where
/// several suit a value, the first is taken.
struct UsualUnits {
  StringRef metric, customary;
  /// These are never chosen, but a product that comes out in one stays so.
  StringRef others = "";
  /// If there are any, the row is only for a product with one of these in it.
  StringRef cues = "";
};
} // namespace

// clang-format off
static constexpr UsualUnits usualUnits[] = {
    {"m mm km",                   "ft in mi",           "mm^2/m cm^2/m in^2/ft"},
    {"m^2 mm^2 km^2",             "ft^2 in^2"},
    {"m^3 mm^3",                  "ft^3 in^3"},
    {"mm^4 m^4",                  "in^4 ft^4"},
    {"kg g t mg",                 "lb"},
    {"s min h d ms µs",           "s min h d ms µs"},
    {"m/s mm/s",                  "ft/s in/s",          "km/h mi/h m/min ft/min mm/min gpm/ft^2"},
    {"m/s^2",                     "ft/s^2"},
    {"m^3/s L/s mL/s",            "ft^3/s gpm",         "m^3/h m^3/d L/min L/h L/d mL/h mL/min cfm"},
    {"m^2/s mm^2/s",              "ft^2/s"},
    {"kg/s g/s",                  "lb/s lb/h",          "kg/h t/h"},
    {"kg/m",                      "lb/ft"},
    {"kg/m^2",                    "lb/ft^2"},
    {"kg/m^3",                    "lb/ft^3"},
    {"kg*m^2",                    "lb*ft^2"},
    {"kN N MN mN",                "kip lbf"},
    {"kN/m N/m MN/m",             "kip/ft lbf/ft",      "N/mm kN/mm lbf/in kip/in"},
    {"kN/m^3 N/m^3",              "lbf/ft^3",           "Pa/m kPa/m psi/ft"},
    {"MPa kPa Pa GPa",            "psi ksi psf",        "N/mm^2 kN/m^2"},
    {"Pa*s mPa*s",                "lbf*s/ft^2"},
    {"kN*m N*m MN*m N*mm",        "kip*ft lbf*ft lbf*in", "kip*in"},
    {"kN*m^2 N*m^2 MN*m^2",       "kip*in^2 lbf*in^2"},
    {"kW*h W*h MW*h",             "kW*h W*h MW*h",      "", "h d year"},
    {"kJ J MJ GJ mJ",             "Btu MMBtu"},
    {"kW W MW mW GW",             "Btu/h MMBtu/h",      "", "Btu"},
    {"kW W MW mW GW",             "hp"},
    {"W/m kW/m",                  "Btu/(h*ft)"},
    {"W/m^2 kW/m^2",              "Btu/(h*ft^2)"},
    {"W/K kW/K",                  "Btu/(h*delta_degF)"},
    {"K/W",                       "h*delta_degF/Btu"},
    {"W/(m*K)",                   "Btu/(h*ft*delta_degF)"},
    {"m*K/W",                     "h*ft*delta_degF/Btu"},
    {"W/(m^2*K)",                 "Btu/(h*ft^2*delta_degF)"},
    {"m^2*K/W",                   "h*ft^2*delta_degF/Btu"},
    {"kJ/kg J/kg MJ/kg",          "Btu/lb"},
    {"kJ/K J/K",                  "Btu/delta_degF"},
    {"A mA kA µA",                "A mA kA µA"},
    {"V mV kV µV",                "V mV kV µV"},
    {"Ω mΩ kΩ MΩ µΩ",             "Ω mΩ kΩ MΩ µΩ"},
    {"S mS µS",                   "S mS µS"},
    {"C mC µC",                   "C mC µC",            "A*h mA*h"},
    {"µF nF pF mF F",             "µF nF pF mF F"},
    {"mH H µH",                   "mH H µH"},
    {"kVA VA MVA",                "kVA VA MVA"},
    {"kvar var Mvar",             "kvar var Mvar"},
    {"mm/kN",                     "in/kip"},
    {"Ω/km Ω/m",                  "Ω/ft"},
    {"deg/m",                     "deg/ft"},
    {"1/m",                       "1/ft"},
    {"1/s",                       "1/s"},
};
// clang-format on

static Unit parseUnit(StringRef text) {
  return std::get<Unit>(units::parse(text));
}

/// Whether `unit` has a term, with any prefix, of one of these units.
static bool mentions(const Unit &unit, StringRef symbols) {
  return llvm::any_of(llvm::split(symbols, ' '), [&](StringRef symbol) {
    return std::ranges::count(unit, parseUnit(symbol).front().row,
                              &units::Term::row) > 0;
  });
}

static bool hasDimensionOf(const Unit &unit, StringRef other) {
  return units::haveOneDimension(unit, parseUnit(other));
}

static bool hasTermLike(const Unit &unit, StringRef other) {
  return llvm::any_of(unit, [&](const units::Term &term) {
    return hasDimensionOf({{term.row}}, other);
  });
}

static bool isElectrical(const Unit &unit) {
  return llvm::any_of(unit, [](const units::Term &term) {
    return units::measureOf(*term.row).dimension.powers[units::Current] != 0;
  });
}

/// Whether it is defined, at any remove, by the inch, the pound or the like.
static bool isCustomary(const Unit &unit) {
  return mentions(unit, "in lb Btu degF degR delta_degF") ||
         llvm::any_of(unit, [](const units::Term &term) {
           return isCustomary(units::measureOf(*term.row).unit);
         });
}

/// Whether it has a length or a mass in it, and so belongs to one system.
static bool isMechanical(const Unit &unit) {
  return !isElectrical(unit) && llvm::any_of(unit, [](const units::Term &term) {
    const units::Dimension &dimension = units::measureOf(*term.row).dimension;
    return dimension.powers[units::Length] || dimension.powers[units::Mass];
  });
}

/// Whether its angle is that of a speed of rotation, as in `N*m*rpm`, which is
/// a power, or that of an arc. That of a stiffness in `kN*m/deg` cannot be
/// dropped.
static bool hasRotation(const Unit &unit) {
  double turns = units::anglePowerOf(unit).toDouble();
  if (turns == 1 && hasDimensionOf(unit, "m"))
    return true;
  // In `gpm*psi/rpm`, which is a torque, the minutes have cancelled.
  if (turns == -1 && hasDimensionOf(unit, "J") && mentions(unit, "rev") &&
      !hasTermLike(unit, "N"))
    return true;
  return !hasDimensionOf(unit, "1/s") &&
         llvm::any_of(unit, [&](const units::Term &term) {
           return hasDimensionOf({{term.row}}, "s") &&
                  term.exponent.toDouble() * turns < 0;
         });
}

/// Whether it is an energy, or an energy per length or the like, and not a
/// moment or a force. What could be either is not.
static bool isEnergy(const Unit &unit) {
  if (units::anglePowerOf(unit) != 0 || mentions(unit, "ftlb"))
    return false;
  return hasTermLike(unit, "J") ||
         (hasDimensionOf(unit, "J") &&
          (hasTermLike(unit, "W") || isElectrical(unit)));
}

/// Whether a value in `from` is the same kind of quantity in `to`, which has
/// its dimension.
static bool isSameKind(const Unit &from, const Unit &to) {
  if (units::thermalOf(to) == units::Thermal::Point)
    return false;
  if (units::anglePowerOf(from) != units::anglePowerOf(to) &&
      !(units::anglePowerOf(to) == 0 && hasRotation(from)))
    return false;
  if (hasDimensionOf(from, "J") || hasDimensionOf(from, "N") ||
      hasDimensionOf(from, "Pa"))
    return isEnergy(from) == isEnergy(to);
  // Volts times amperes may be any kind of power.
  if (mentions(to, "VA") && from.size() == 2 && mentions(from, "V") &&
      mentions(from, "A"))
    return true;
  // Each of these says what kind of quantity it measures, which is never to be
  // claimed of another, nor lost.
  auto keeps = [&](StringRef symbol) {
    return mentions(to, symbol)
               ? mentions(from, symbol)
               : !mentions(from, symbol) || !hasDimensionOf(from, symbol);
  };
  return llvm::all_of(llvm::split("Hz VA var Bq Gy Sv TR", ' '), keeps);
}

/// Gives `m^2` for `m*mm`, and `kN` for `%*kN`.
static Unit withLikeTermsMerged(const Unit &unit) {
  Unit merged;
  for (units::Term term : unit) {
    const units::Dimension &dimension = units::measureOf(*term.row).dimension;
    if (dimension == units::Dimension())
      continue;
    auto like = llvm::find_if(merged, [&](const units::Term &other) {
      return units::measureOf(*other.row).dimension == dimension;
    });
    if (like != merged.end())
      term = {like->row, like->prefix, term.exponent};
    std::optional<Unit> product = units::multiply(merged, {term});
    if (!product)
      return unit;
    merged = std::move(*product);
  }
  return merged;
}

/// Whether `text` says more than its `terms` do, as `kN*m/m` does.
static bool cancels(StringRef text, const Unit &terms) {
  return terms.size() == 1 && terms.front().exponent.toDouble() > 0 &&
         text.contains('/');
}

UnitChooser::DimensionKey UnitChooser::keyOf(const Unit &unit) {
  units::Dimension dimension = units::dimensionWithoutAngles(unit);
  return {dimension.powers, dimension.denominator};
}

StringRef UnitChooser::intern(StringRef unit) {
  auto [entry, isNew] = parsed.try_emplace(unit);
  if (isNew)
    entry->second = parseUnit(unit);
  return entry->first();
}

const Unit &UnitChooser::termsOf(StringRef unit) {
  return parsed.at(intern(unit));
}

void UnitChooser::addWritten(StringRef text) {
  // Each product is tried against each of them.
  constexpr size_t mostOfOneDimension = 32;
  if (text.empty())
    return;
  const Unit &unit = termsOf(text);
  std::vector<StringRef> &alike = written[keyOf(unit)];
  if (alike.size() == mostOfOneDimension || llvm::is_contained(alike, text))
    return;
  alike.push_back(intern(text));
  customaryLead += isCustomary(unit) ? 1 : isMechanical(unit) ? -1 : 0;
}

UnitChooser::Choices UnitChooser::findChoices(StringRef text) {
  const Unit &unit = termsOf(text);
  Choices found{.isFamiliar = unit.size() < 2};
  auto noteIfOwn = [&](StringRef other) {
    if (other.empty() || !units::isSame(unit, termsOf(other)))
      return;
    found.isFamiliar = true;
    if (found.spelling.empty() && !cancels(other, unit))
      found.spelling = other;
  };
  // A ratio is not a percentage just because the plan has one.
  bool isRatio = units::isPure(unit) && units::anglePowerOf(unit) == 0;
  for (StringRef other : written[keyOf(unit)]) {
    const Unit &terms = termsOf(other);
    noteIfOwn(other);
    if (!isRatio && !cancels(other, terms) && isSameKind(unit, terms) &&
        withLikeTermsMerged(terms).size() == terms.size())
      found.written.push_back(other);
  }
  if (isRatio && found.isFamiliar)
    return found;

  for (const UsualUnits &row : usualUnits) {
    if (!units::haveOneDimension(unit, termsOf(row.metric.split(' ').first)))
      continue;
    for (StringRef list : {row.metric, row.customary, row.others})
      llvm::for_each(llvm::split(list, ' '), noteIfOwn);
    if (!found.usual.empty() || !(row.cues.empty() || mentions(unit, row.cues)))
      continue;
    for (StringRef other :
         llvm::split(customaryLead > 0 ? row.customary : row.metric, ' '))
      if (isSameKind(unit, termsOf(other)))
        found.usual.push_back(other);
  }
  if (found.usual.empty() && !found.isFamiliar)
    found.usual.push_back(
        isRatio ? "" : intern(units::symbolOf(withLikeTermsMerged(unit))));
  return found;
}

StringRef UnitChooser::choose(StringRef unit, double value) {
  unit = intern(unit);
  if (unit.empty() || units::thermalOf(termsOf(unit)) == units::Thermal::Point)
    return unit;
  auto [entry, isNew] = choices.try_emplace(unit);
  if (isNew)
    entry->second = findChoices(unit);
  const Choices &found = entry->second;

  // By what factor the value in `other` lies outside a range.
  auto misfit = [&](StringRef other, double low, double high) -> double {
    std::optional<double> converted = convert(value, unit, other);
    if (!converted)
      return INFINITY;
    double size = std::abs(*converted);
    return size == 0 ? 1 : std::max({low / size, size / high, 1.0});
  };
  auto bestOf = [&](llvm::ArrayRef<StringRef> all) {
    return std::ranges::min(
        all, {}, [&](StringRef other) { return misfit(other, 1, 999.95); });
  };
  StringRef own = found.spelling.empty() ? unit : found.spelling;
  if (found.isFamiliar && misfit(unit, 1e-2, 1e6) == 1)
    return own;
  if (!found.written.empty())
    if (StringRef best = bestOf(found.written); misfit(best, 0.1, 1e5) == 1)
      return best;
  if (!found.usual.empty())
    if (StringRef best = bestOf(found.usual); misfit(best, 0.01, 1e5) == 1)
      return best;
  // It takes a power of ten in any unit, so the plan's own is best.
  if (found.isFamiliar)
    return own;
  return bestOf(found.written.empty() ? found.usual : found.written);
}

std::optional<double> UnitChooser::convert(double value, StringRef from,
                                           StringRef to) {
  auto [entry, isNew] = conversions.try_emplace({intern(from), intern(to)});
  if (isNew) {
    auto found = findConversion(termsOf(from), termsOf(to));
    if (auto *conversion = std::get_if<units::Conversion>(&found))
      entry->second = *conversion;
  }
  const std::optional<units::Conversion> &conversion = entry->second;
  if (!conversion)
    return std::nullopt;
  double converted = conversion->apply(value);
  bool isLost = converted == 0 && value != 0 && conversion->addBefore == 0 &&
                conversion->addAfter == 0;
  return std::isfinite(converted) && !isLost ? std::optional(converted)
                                             : std::nullopt;
}

} // namespace toolc::workbench
