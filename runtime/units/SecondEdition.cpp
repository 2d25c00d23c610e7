// The units of the second edition. Each definition is exact, as its standard
// gives it, but for the dalton, which is measured.

#include "runtime/units/SecondEdition.h"

namespace toolc::units {

static constexpr auto metric = Row::Metric, large = Row::Large,
                      none = Row::None;

// clang-format off
static constexpr Row ratio[] = {
    {"percent percent per_cent", "% pct", "1/100 1"},
    {"permille permille per_mille", "‰", "1/1000 1"},
    {"ppm ppm parts_per_million", "PPM", "1e-6 1"},
    {"ppb ppb parts_per_billion", "", "1e-9 1"},
    {"microstrain microstrain", "µε με", "1e-6 1"},
};
static constexpr Row step[] = {
    {"delta_celsius delta_celsius", "delta_degC delta_°C Δ°C", "1 K", none, "", "", true},
    {"delta_fahrenheit delta_fahrenheit", "delta_degF delta_°F Δ°F", "5/9 K", none, "", "", true},
    {"delta_kelvin delta_kelvin", "delta_K ΔK", "1 K", none, "", "", true},
    {"delta_rankine delta_rankine", "delta_degR delta_°R Δ°R", "5/9 K", none, "", "", true},
};
static constexpr Row length[] = {
    {"survey_foot survey_feet", "", "1200/3937 m"},
    {"microinch microinches", "uin µin μin", "1e-6 in"},
};
// The dalton is CODATA's value of 2022.
static constexpr Row mass[] = {
    {"dalton daltons", "Da amu", "1.66053906892e-27 kg", large},
    {"slinch slinches", "", "1 lbf*s^2/in"},
};
static constexpr Row solidAngle[] = {{"steradian steradians", "sr", "1 rad^2"}};
static constexpr Row area[] = {
    {"circular_mil circular_mils", "cmil", "pi/4 mil^2"},
    {"kcmil kcmil", "MCM", "1000 cmil"},
};
static constexpr Row volume[] = {
    {"acre_foot acre_feet", "", "1 acre*ft"},
    {"board_foot board_feet", "", "144 in^3"},
};
static constexpr Row force[] = {
    {"tonne_force tonnes_force", "tf tonnef", "1000 kgf"},
    {"ton_force tons_force short_ton_force", "tonf", "2000 lbf"},
    {"long_ton_force long_tons_force", "", "2240 lbf"},
    {"ounce_force ounces_force", "ozf", "1/16 lbf"},
    {"gram_force grams_force", "gf", "0.001 kgf"},
    {"poundal poundals", "pdl", "1 lb*ft/s^2"},
};
static constexpr Row lineLoad[] = {
    {"plf plf", "", "1 lbf/ft"},
    {"klf klf", "", "1000 plf"},
    {"pli pli", "", "1 lbf/in"},
};
static constexpr Row unitWeight[] = {
    {"pcf pcf", "", "1 lbf/ft^3"},
    {"kcf kcf", "", "1000 pcf"},
    {"pci pci", "", "1 lbf/in^3"},
};
// A column of water is the conventional one: 1000 kg/m^3 under standard gravity.
static constexpr Row pressure[] = {
    {"ksf ksf", "", "1000 psf"},
    {"tsf tsf", "", "2000 psf"},
    {"mmH2O mmH2O", "mmWC mmH₂O", "9.80665 Pa"},
    {"cmH2O cmH2O", "cmH₂O", "10 mmH2O"},
    {"mH2O mH2O", "mWC mH₂O", "1000 mmH2O"},
    {"inH2O inH2O", "inWC inH₂O", "25.4 mmH2O"},
    {"ftH2O ftH2O", "ftH₂O", "12 inH2O"},
    {"cmHg cmHg", "", "10 mmHg"},
    {"millitorr millitorr", "mTorr", "0.001 torr"},
};
// With prefixes, `kP` and `hP` would be taken silently for these, and not refused as slips.
static constexpr Row viscosity[] = {
    {"poise poise", "P", "0.1 Pa*s"},
    {"centipoise centipoise", "cP", "0.01 P"},
    {"reyn reyns", "", "1 psi*s"},
};
static constexpr Row kinematicViscosity[] = {
    {"stokes stokes", "St", "1 cm^2/s"},
    {"centistokes centistokes", "cSt", "0.01 St"},
};
static constexpr Row energy[] = {
    {"kBtu kBtu", "kBTU", "1000 Btu"},
    {"MMBtu MMBtu", "MMBTU mmBtu", "1000000 Btu"},
    {"tonne_of_oil_equivalent tonnes_of_oil_equivalent", "toe", "41.868 GJ", large},
    {"volt_ampere_hour volt_ampere_hours", "VAh", "1 VA*h", large},
    {"var_hour var_hours", "varh VArh", "1 var*h", large},
};
static constexpr Row powers[] = {
    {"var vars", "var VAr VAR", "1 VA", metric},
    {"ton_of_refrigeration tons_of_refrigeration", "TR", "12000 Btu/h"},
    {"MBH MBH", "", "1000 Btu/h"},
};
static constexpr Row consumption[] = {
    {"liter_per_100_km liters_per_100_km", "", "0.01 L/km"},
    {"gallon_per_100_mi gallons_per_100_mi", "", "0.01 gal/mi"},
};
static constexpr Row energyUse[] = {{"kilowatt_hour_per_100_km kilowatt_hours_per_100_km", "", "0.01 kWh/km"}};
static constexpr Row flow[] = {{"MGD MGD", "mgd", "1000000 gal/d"}};
// An equivalent is a mole of charges. It is no amount of substance, since the valence stands between them.
static constexpr Row charge[] = {
    {"elementary_charge elementary_charges", "", "1.602176634e-19 C"},
    {"equivalent equivalents", "Eq", "6.02214076e23 elementary_charge", metric},
};
static constexpr Row flux[] = {{"maxwell maxwells", "Mx", "1e-8 Wb"}};
static constexpr Row fieldStrength[] = {{"oersted oersteds", "Oe", "250/pi A/m"}};
static constexpr Row amount[] = {{"pound_mole pound_moles", "lbmol", "453.59237 mol"}};
static constexpr Row catalysis[] = {{"katal katals", "kat", "1 mol/s", metric}};
static constexpr Row illuminance[] = {{"foot_candle foot_candles footcandle footcandles", "fc", "1 lm/ft^2"}};
static constexpr Row activity[] = {
    {"becquerel becquerels", "Bq", "1 s^-1", metric},
    {"curie curies", "Ci", "3.7e10 Bq", metric},
};
static constexpr Row dose[] = {
    {"gray grays", "Gy", "1 J/kg", metric},
    {"sievert sieverts", "Sv", "1 J/kg", metric},
    {"rem rems", "rem", "0.01 Sv", metric},
};

static constexpr Family allFamilies[] = {
    {"a ratio", ratio}, {"a temperature step", step}, {"a length", length}, {"a mass", mass},
    {"a solid angle", solidAngle}, {"an area", area}, {"a volume", volume}, {"a force", force},
    {"a force per length", lineLoad}, {"a force per volume", unitWeight}, {"a pressure", pressure},
    {"a viscosity", viscosity}, {"a kinematic viscosity", kinematicViscosity},
    {"an energy", energy}, {"a power", powers}, {"a flow", flow}, {"a charge", charge},
    {"a magnetic flux", flux}, {"a magnetic field strength", fieldStrength},
    {"an amount of substance", amount}, {"a catalytic activity", catalysis},
    {"an illuminance", illuminance}, {"a radioactivity", activity}, {"a dose", dose},
    {"a consumption of fuel", consumption}, {"a consumption of energy", energyUse},
};

static constexpr Abbreviation allAbbreviations[] = {
    {"RPM", "rev/min"}, {"rps", "rev/s"}, {"revs", "rev"}, {"kts", "knot"}, {"fpm", "ft/min"},
    {"MPH", "mi/h"}, {"Cal", "kcal"}, {"Calorie", "kcal"}, {"Calories", "kcal"},
    {"Ohm", "ohm"}, {"Ohms", "ohm"}, {"uOhm", "uohm"}, {"µOhm", "uohm"}, {"μOhm", "uohm"},
    {"mOhm", "mohm"}, {"kOhm", "kohm"}, {"MOhm", "Mohm"}, {"GOhm", "Gohm"}, {"megohm", "Mohm"},
    {"mho", "S"}, {"KVA", "kVA"}, {"KVAR", "kvar"}, {"bhp", "hp"}, {"BHP", "hp"},
    {"Btuh", "Btu/h"}, {"BTUH", "Btu/h"},
    {"pounds_per_square_inch", "psi"}, {"pound_per_square_inch", "psi"},
    {"pounds_per_square_foot", "psf"}, {"pound_per_square_foot", "psf"},
    {"psia", "psi"}, {"bara", "bar"}, {"KSI", "ksi"}, {"PSF", "psf"}, {"PCF", "pcf"}, {"PLF", "plf"},
    {"Nmm", "N*mm"}, {"Ncm", "N*cm"}, {"MNm", "MN*m"}, {"ftlbf", "ft*lbf"}, {"inlbf", "in*lbf"},
    {"kipft", "kip*ft"}, {"kipin", "kip*in"},
    {"gph", "gal/h"}, {"GPH", "gal/h"}, {"gpd", "gal/d"}, {"GPD", "gal/d"}, {"LPM", "L/min"},
    {"lph", "L/h"}, {"MLD", "ML/d"}, {"CFM", "ft^3/min"}, {"CFS", "ft^3/s"}, {"cfh", "ft^3/h"},
    {"sqin", "in^2"}, {"sqyd", "yd^2"}, {"sqmi", "mi^2"}, {"sqmm", "mm^2"}, {"sqkm", "km^2"},
    {"cuin", "in^3"}, {"cuft", "ft^3"}, {"cuyd", "yd^3"}, {"mcg", "ug"},
    {"deg_C", "degC"}, {"°_C", "degC"}, {"ºC", "degC"}, {"℃", "degC"}, {"degrees_C", "degC"},
    {"degree_C", "degC"}, {"degree_celsius", "degC"}, {"Celsius", "degC"}, {"degrees_Celsius", "degC"},
    {"deg_F", "degF"}, {"°_F", "degF"}, {"ºF", "degF"}, {"℉", "degF"}, {"degrees_F", "degF"},
    {"degree_F", "degF"}, {"degree_fahrenheit", "degF"}, {"Fahrenheit", "degF"},
    {"degrees_Fahrenheit", "degF"}, {"degK", "K"}, {"deg_K", "K"}, {"°K", "K"}, {"Kelvin", "K"},
    {"degree_K", "K"}, {"degrees_K", "K"}, {"degree_kelvin", "K"}, {"degrees_kelvin", "K"},
    {"degrees_Kelvin", "K"}, {"degrees_rankine", "degR"}, {"º", "deg"},
    // The signs for the ohm, the kelvin and the angstrom look like letters, but are other characters.
    {"\u2126", "ohm"}, {"m\u2126", "mohm"}, {"k\u2126", "kohm"}, {"M\u2126", "Mohm"},
    {"\u212A", "K"}, {"\u212B", "angstrom"},
};
// clang-format on

std::span<const Family> secondFamilies() { return allFamilies; }
std::span<const Abbreviation> secondAbbreviations() { return allAbbreviations; }

} // namespace toolc::units
