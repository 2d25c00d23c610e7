// The units of the first edition. Each definition is exact, as its standard
// gives it. A new unit belongs in SecondEdition.cpp.

#include "runtime/units/Table.h"

#include "runtime/units/SecondEdition.h"

namespace toolc::units {

static constexpr auto metric = Row::Metric, large = Row::Large,
                      none = Row::None;

// clang-format off
static constexpr Row length[] = {
    {"meter meters metre metres", "m", "#0", metric},
    {"inch inches", "in", "0.0254 m"},
    {"foot feet", "ft", "12 in"},
    {"yard yards", "yd yds", "3 ft"},
    {"mile miles", "mi", "5280 ft"},
    {"nautical_mile nautical_miles", "nmi", "1852 m"},
    {"thou thou", "mil", "0.001 in"},
    {"fathom fathoms", "", "6 ft"},
    {"chain chains", "", "66 ft"},
    {"furlong furlongs", "", "660 ft"},
    {"micron microns", "", "1 um"},
    {"angstrom angstroms", "Å", "0.1 nm"},
    {"astronomical_unit astronomical_units", "au AU", "149597870700 m"},
    {"light_year light_years lightyear lightyears", "ly", "9460730472580800 m"},
    {"parsec parsecs", "pc", "648000/pi au"},
};
static constexpr Row mass[] = {
    {"gram grams gramme grammes", "g", "#1", metric},
    {"tonne tonnes metric_ton metric_tons", "t", "1000 kg", large},
    {"pound pounds", "lb lbs lbm", "0.45359237 kg"},
    {"ounce ounces", "oz", "1/16 lb"},
    {"stone stones", "st", "14 lb"},
    {"grain grains", "gr", "1/7000 lb"},
    {"troy_ounce troy_ounces", "ozt", "480 gr"},
    {"ton tons short_ton short_tons", "", "2000 lb"},
    {"long_ton long_tons imperial_ton imperial_tons", "", "2240 lb"},
    {"carat carats", "ct", "0.2 g"},
    {"slug slugs", "", "1 lbf*s^2/ft"},
};
static constexpr Row time[] = {
    {"second seconds", "s sec secs", "#2", metric},
    {"minute minutes", "min mins", "60 s"},
    {"hour hours", "h hr hrs", "60 min"},
    {"day days", "d", "24 h"},
    {"week weeks", "wk", "7 d"},
    {"fortnight fortnights", "", "14 d"},
    {"month months", "", "1/12 year"},
    {"year years", "yr yrs", "365.25 d"},
    {"decade decades", "", "10 year"},
    {"century centuries", "", "100 year"},
};
static constexpr Row temperature[] = {
    {"kelvin kelvin kelvins", "K k", "#4", metric},
    {"celsius celsius centigrade degrees_celsius", "degC °C c", "1 K", none, "273.15", "delta_degC"},
    {"fahrenheit fahrenheit degrees_fahrenheit", "degF °F f", "5/9 K", none, "459.67", "delta_degF"},
    {"rankine rankine", "degR °R", "5/9 K"},
};
static constexpr Row angle[] = {
    {"degree degrees", "deg °", "#7"},
    {"radian radians", "rad", "180/pi deg", metric},
    {"gradian gradians", "grad gon", "0.9 deg"},
    {"arcminute arcminutes", "arcmin", "1/60 deg"},
    {"arcsecond arcseconds", "arcsec", "1/3600 deg"},
    {"revolution revolutions turn turns", "rev", "360 deg"},
};
static constexpr Row area[] = {
    {"hectare hectares", "ha", "10000 m^2"},
    {"acre acres", "ac", "43560 ft^2"},
};
static constexpr Row volume[] = {
    {"liter liters litre litres", "L l", "0.001 m^3", metric},
    {"gallon gallons us_gallon us_gallons", "gal", "231 in^3"},
    {"quart quarts", "qt", "1/4 gal"},
    {"pint pints", "pt", "1/8 gal"},
    {"cup cups", "", "1/16 gal"},
    {"fluid_ounce fluid_ounces", "floz fl_oz", "1/128 gal"},
    {"tablespoon tablespoons", "tbsp", "1/2 floz"},
    {"teaspoon teaspoons", "tsp", "1/6 floz"},
    {"barrel barrels", "bbl", "42 gal"},
    {"imperial_gallon imperial_gallons uk_gallon uk_gallons", "impgal", "4.54609 L"},
    {"imperial_quart imperial_quarts", "", "1/4 impgal"},
    {"imperial_pint imperial_pints", "", "1/8 impgal"},
    {"imperial_fluid_ounce imperial_fluid_ounces", "", "1/160 impgal"},
};
static constexpr Row speed[] = {{"knot knots", "kn", "1 nmi/h"}};
static constexpr Row acceleration[] = {{"gravity gravities", "g0", "9.80665 m/s^2"}};
static constexpr Row frequency[] = {{"hertz hertz", "Hz", "1 s^-1", metric}};
static constexpr Row force[] = {
    {"newton newtons", "N", "1 kg*m/s^2", metric},
    {"pound_force pounds_force", "lbf", "1 lb*g0"},
    {"kilogram_force kilograms_force", "kgf", "1 kg*g0"},
    {"kip kips", "", "1000 lbf"},
    {"dyne dynes", "dyn", "0.00001 N"},
};
static constexpr Row pressure[] = {
    {"pascal pascals", "Pa", "1 N/m^2", metric},
    {"bar bars", "bar", "100000 Pa", metric},
    {"atmosphere atmospheres", "atm", "101325 Pa"},
    {"psi psi", "", "1 lbf/in^2"},
    {"ksi ksi", "", "1000 psi"},
    {"psf psf", "", "1 lbf/ft^2"},
    {"torr torr", "Torr", "1/760 atm"},
    {"mmHg mmHg", "", "133.322387415 Pa"},
    {"inHg inHg", "", "25.4 mmHg"},
};
static constexpr Row energy[] = {
    {"joule joules", "J", "1 N*m", metric},
    {"calorie calories", "cal", "4.184 J", metric},
    {"watt_hour watt_hours watthour watthours", "Wh", "3600 J", metric},
    {"electronvolt electronvolts", "eV", "1.602176634e-19 J", metric},
    {"btu btu btus", "BTU Btu", "1055.05585262 J"},
    {"therm therms", "", "100000 btu"},
    {"foot_pound foot_pounds", "ftlb", "1 ft*lbf"},
    {"erg ergs", "", "1e-7 J"},
};
static constexpr Row powers[] = {
    {"watt watts", "W", "1 J/s", metric},
    {"horsepower horsepower", "hp HP", "550 ft*lbf/s"},
    {"metric_horsepower metric_horsepower", "", "75 kgf*m/s"},
    {"volt_ampere volt_amperes", "VA", "1 W", metric},
};
static constexpr Row flow[] = {{"cumec cumecs", "", "1 m^3/s"}};
static constexpr Row current[] = {{"ampere amperes amp amps", "A", "#3", metric}};
static constexpr Row charge[] = {
    {"coulomb coulombs", "C", "1 A*s", metric},
    {"ampere_hour ampere_hours", "Ah", "1 A*h", metric},
};
static constexpr Row voltage[] = {{"volt volts", "V", "1 W/A", metric}};
static constexpr Row resistance[] = {{"ohm ohms", "Ω ohm", "1 V/A", metric}};
static constexpr Row conductance[] = {{"siemens siemens", "S", "1 A/V", metric}};
static constexpr Row capacitance[] = {{"farad farads", "F", "1 C/V", metric}};
static constexpr Row inductance[] = {{"henry henries", "H", "1 V*s/A", metric}};
static constexpr Row flux[] = {{"weber webers", "Wb", "1 V*s", metric}};
static constexpr Row fluxDensity[] = {
    {"tesla teslas", "T", "1 Wb/m^2", metric},
    {"gauss gauss", "", "0.0001 T"},
};
static constexpr Row amount[] = {{"mole moles", "mol", "#5", metric}};
static constexpr Row light[] = {
    {"candela candelas", "cd", "#6", metric},
    {"lumen lumens", "lm", "1 cd"},
};
static constexpr Row illuminance[] = {{"lux lux", "lx", "1 lm/m^2"}};
static constexpr Row data[] = {
    {"bit bits", "b bit", "#8", large},
    {"byte bytes", "B", "8 bit", large},
};

static constexpr Family firstFamilies[] = {
    {"a length", length}, {"a mass", mass}, {"a time", time}, {"a temperature", temperature},
    {"an angle", angle}, {"an area", area}, {"a volume", volume}, {"a speed", speed},
    {"an acceleration", acceleration}, {"a frequency", frequency}, {"a force", force},
    {"a pressure", pressure}, {"an energy", energy}, {"a power", powers}, {"a flow", flow},
    {"a current", current}, {"a charge", charge}, {"a voltage", voltage},
    {"a resistance", resistance}, {"a conductance", conductance}, {"a capacitance", capacitance},
    {"an inductance", inductance}, {"a magnetic flux", flux}, {"a flux density", fluxDensity},
    {"an amount of substance", amount}, {"an amount of light", light},
    {"an illuminance", illuminance}, {"an amount of data", data},
};

static constexpr Prefix allPrefixes[] = {
    {"quetta", "Q", 10, 30}, {"ronna", "R", 10, 27}, {"yotta", "Y", 10, 24},
    {"zetta", "Z", 10, 21}, {"exa", "E", 10, 18}, {"peta", "P", 10, 15}, {"tera", "T", 10, 12},
    {"giga", "G", 10, 9}, {"mega", "M", 10, 6}, {"kilo", "k", 10, 3}, {"hecto", "h", 10, 2},
    {"deca", "da", 10, 1}, {"deci", "d", 10, -1}, {"centi", "c", 10, -2}, {"milli", "m", 10, -3},
    {"micro", "u µ μ", 10, -6}, {"nano", "n", 10, -9}, {"pico", "p", 10, -12},
    {"femto", "f", 10, -15}, {"atto", "a", 10, -18}, {"zepto", "z", 10, -21},
    {"yocto", "y", 10, -24},
    {"kibi", "Ki", 2, 10}, {"mebi", "Mi", 2, 20}, {"gibi", "Gi", 2, 30}, {"tebi", "Ti", 2, 40},
    {"pebi", "Pi", 2, 50}, {"exbi", "Ei", 2, 60},
};

static constexpr Abbreviation firstAbbreviations[] = {
    {"mph", "mi/h"}, {"kph", "km/h"}, {"kmh", "km/h"}, {"kmph", "km/h"}, {"mps", "m/s"},
    {"fps", "ft/s"}, {"rpm", "rev/min"}, {"mpg", "mi/gal"}, {"gpm", "gal/min"}, {"GPM", "gal/min"},
    {"lpm", "L/min"}, {"lps", "L/s"}, {"cfm", "ft^3/min"}, {"cfs", "ft^3/s"}, {"cc", "cm^3"},
    {"sqft", "ft^2"}, {"sqm", "m^2"}, {"Nm", "N*m"}, {"kNm", "kN*m"}, {"KB", "kB"}, {"PSI", "psi"},
    {"bps", "bit/s"}, {"kbps", "kbit/s"}, {"Mbps", "Mbit/s"}, {"Gbps", "Gbit/s"},
};
// clang-format on

std::span<const Family> families(Edition edition) {
  return edition == Edition::First ? firstFamilies : secondFamilies();
}

std::span<const Abbreviation> abbreviations(Edition edition) {
  return edition == Edition::First ? firstAbbreviations : secondAbbreviations();
}

std::span<const Prefix> prefixes() { return allPrefixes; }

bool takesPrefix(const Row &row, const Prefix &prefix) {
  if (prefix.base == 2)
    return row.definition == "#8" || row.definition.ends_with("bit");
  return row.prefixes == Row::Metric ||
         (row.prefixes == Row::Large && prefix.exponent >= 3);
}

} // namespace toolc::units
