#include "runtime/support/Text.h"
#include "runtime/units/Measure.h"
#include "runtime/units/Words.h"
#include "test/runtime/units/Units.h"

using namespace toolc;
using namespace toolc::units;

using Cases = std::initializer_list<std::pair<std::string, std::string>>;

static ParseError errorOf(std::string_view text) {
  std::variant<Unit, ParseError> unit = parse(text);
  const auto *error = std::get_if<ParseError>(&unit);
  return error ? *error : ParseError{"it is a unit"};
}

static void expectErrors(Cases cases) {
  for (const auto &[text, piece] : cases)
    EXPECT_PRED_FORMAT2(testing::IsSubstring, piece, errorOf(text).message)
        << text;
}

TEST(Rational, IsExactOrNothing) {
  EXPECT_EQ(parseRational("1.852"), Rational::of(463, 250));
  EXPECT_EQ(parseRational("-5e-1"), Rational::of(1, -2));
  EXPECT_EQ(parseRational("2.000000000000000000000000"), 2);
  for (const char *text : {"", ".", "1e", "--1", "1.2.3", "1e99", "1e-99999",
                           "0.3333333333333333"})
    EXPECT_EQ(parseRational(text), std::nullopt) << text;
  EXPECT_EQ(add(*Rational::of(1, 2), *Rational::of(1, 3)), Rational::of(5, 6));
  EXPECT_EQ(multiply(1 << 16, 1 << 16), std::nullopt);
  EXPECT_EQ(divide(1, 0), std::nullopt);
}

TEST(Syntax, ReadsUnitsAsPeopleWriteThem) {
  for (const auto &[text, symbol] :
       Cases{{"kN·m", "kN*m"},
             {"kN⋅m", "kN*m"},
             {"kN × m", "kN*m"},
             {" kN m ", "kN*m"},
             {"kN\u00a0m", "kN*m"},
             {"kN.m", "kN*m"},
             {"kip-ft", "kip*ft"},
             {"kNm", "kN*m"},
             {"W/(m²·K)", "W/(m^2*K)"},
             {"W/(m2K)", "W/(m^2*K)"},
             {"W / m / K", "W/(m*K)"},
             {"mm4", "mm^4"},
             {"mm⁴", "mm^4"},
             {"s⁻¹", "1/s"},
             {"kg m-3", "kg/m^3"},
             {"s^-1", "1/s"},
             {"1/min", "1/min"},
             {"/h", "1/h"},
             {"per hour", "1/h"},
             {"gpm/psi^0.5", "gal/(min*psi^0.5)"},
             {"m^(2/3)", "m^(2/3)"},
             {"(m/s)^(-1/2)", "s^0.5/m^0.5"},
             {"percent", "%"},
             {"per cent", "%"},
             {"°C", "degC"},
             {"deg C", "degC"},
             {"℃", "degC"},
             {"J/(kg*°C)", "J/(kg*delta_degC)"},
             {"µm", "um"},
             {"μm", "um"},
             {"kOhm", "kΩ"},
             {"k\u2126", "kΩ"},
             {"miles per hour", "mi/h"},
             {"meters_per_second_squared", "m/s^2"},
             {"sq_ft", "ft^2"},
             {"cu yd", "yd^3"},
             {"pounds_per_square_inch", "psi"},
             {"foot pound", "ftlb"},
             {"newton metre", "N*m"},
             {"inH2O", "inWC"},
             {"kN*m/m", "kN"},
             {"m/mm", "m/mm"},
             {"m/m", ""},
             {"1", ""},
             {"", ""}})
    EXPECT_EQ(symbolOf(unitOf(text)), symbol) << text;
}

TEST(Syntax, RefusesWhatHasTwoReadings) {
  expectErrors({{"W/m*K", "write `W/(m*K)` or `W*K/m`"},
                {"W/m·K", "write `W/(m*K)` or `W*K/m`"},
                {"kJ/kg K", "write `kJ/(kg*K)` or `kJ*K/kg`"},
                {"W/m²K", "write `W/(m²*K)` or `W*K/m²`"},
                {"Btu/h-ft-degF", "`Btu/(h*ft*degF)`"},
                {"1/m*K", "write `1/(m*K)` or `K/m`"},
                {"kNm^2", "write `kN*m^2` or `(kN*m)^2`"},
                {"Nm3/h", "normal cubic metre"},
                {"psig", "gauge"},
                {"MBtu", "`kBtu` or `MMBtu`"}});
}

TEST(Syntax, SuggestsWhatWasMeant) {
  expectErrors({{"KN/m", "did you mean `kN`?"},
                {"Mpa", "did you mean `MPa`?"},
                {"mpa", "did you mean `MPa`?"},
                {"kw", "did you mean `kW`?"},
                {"Kg", "did you mean `kg`?"},
                {"N/MM2", "did you mean `mm2`?"},
                {"metter", "did you mean `meter`?"},
                {"mPas", "did you mean `mPa*s`?"},
                {"lb_f", "did you mean `lbf`?"}});
  EXPECT_EQ(errorOf("USD").message, "`USD` is not a unit");
  EXPECT_EQ(errorOf("drops/min").message, "`drops` is not a unit");
  EXPECT_EQ(errorOf("million revolutions").message, "`million` is not a unit");
  EXPECT_EQ(errorOf("W/(m*Kk)").begin, 5u);
  EXPECT_EQ(errorOf("W/(m*Kk)").end, 7u);
  EXPECT_EQ(explainSlip(unitOf("kn/m")),
            "`kn` is a knot; a kilonewton is `kN`");
  EXPECT_EQ(explainSlip(unitOf("kN/m")), std::nullopt);
  EXPECT_NE(explainDoubtfulScale(unitOf("mPa")), std::nullopt);
  EXPECT_EQ(explainDoubtfulScale(unitOf("mPa*s")), std::nullopt);
}

TEST(Syntax, RefusesMalformedAndHostileText) {
  expectErrors({{"m/", "needs a name"},
                {"(m", "needs a `)`"},
                {"m)", "found `)`"},
                {"5 m", "found `5`"},
                {"m 2", "found `2`"},
                {"m^", "needs a number"},
                {"m^2^3", "found `^`"},
                {"m^(1/0)", "cannot be the power"},
                {"m^1001", "too large"},
                {"(m^1000)^1000", "too large"},
                {"m^99999999999999999999", "cannot be the power"},
                {"m^(1/1009)*s^(1/1013)", "too many digits"},
                {"\xff", "not a unit"},
                {std::string(1000, '(') + "m", "too many brackets"},
                {std::string(1 << 20, 'm'), "too long"}});
  EXPECT_EQ(power(unitOf("m^2"), 501), std::nullopt);
}

TEST(Syntax, SurvivesEveryShortRunOfItsOwnPieces) {
  const std::string pieces[] = {"m", "°C", "per", "1", "2",   "/",
                                "*", "^",  "(",   ")", "_",   " ",
                                "-", ".",  "⁻",   "²", "\xe2"};
  constexpr size_t count = std::size(pieces);
  for (size_t code = 0; code < count * count * count * count; ++code) {
    std::string text;
    for (size_t rest = code, left = 4; left > 0; --left, rest /= count)
      text += pieces[rest % count];
    if (parseAsWritten(text, Edition::Second)) {
      Unit unit = unitOf(text);
      EXPECT_TRUE(isSame(unitOf(symbolOf(unit)), unit) ||
                  thermalOf(unit) == Thermal::Step)
          << text;
    }
  }
}

TEST(Table, GivesEachWordOneMeaning) {
  for (Edition edition : {Edition::First, Edition::Second}) {
    for (const Family &family : families(edition)) {
      for (const Row &row : family.rows) {
        EXPECT_EQ(measureOf(row).dimension, measureOf(family.rows[0]).dimension)
            << row.names;
        EXPECT_TRUE(measureOf(row).scale.nearestDouble()) << row.names;
        std::string words = concat(row.names, ' ', row.symbols);
        for (std::string_view word : splitWords(words))
          EXPECT_EQ(unitOf(word), Unit{{&row}}) << word;
        for (const Prefix &prefix : prefixes()) {
          Unit unit = {{&row, &prefix}};
          if (takesPrefix(row, prefix))
            EXPECT_EQ(unitOf(symbolOf(unit)), unit) << symbolOf(unit);
        }
      }
    }
    for (auto [word, meaning] : abbreviations(edition))
      EXPECT_EQ(unitOf(word), unitOf(meaning)) << word;
  }
}

TEST(Table, LetsAHostTakeAWordOfTheSecondEditionOnly) {
  EXPECT_FALSE(registerUnit("mine mines", "km", "2 m"));
  ASSERT_TRUE(registerUnit("pallet pallets", "plf", "500 kg"));
  EXPECT_FALSE(registerUnit("pallet pallets", "", "2 m"));
  Unit pallet = *parseAsWritten("plf", Edition::Second);
  EXPECT_TRUE(isHostUnit(*pallet[0].row));
  EXPECT_EQ(describe(pallet), "a mass");
  EXPECT_EQ(describe(unitOf("klf")), "a force per length");
  EXPECT_EQ(describe(unitOf("plf")), "a force per length");
}

TEST(Describe, UsesAnEngineersWords) {
  for (const auto &[text, words] :
       Cases{{"kN/m", "a force per length"},
             {"lb/ft^3", "a density"},
             {"cm4", "a second moment of area"},
             {"N/mm2", "a pressure or a stress"},
             {"kN*m", "a moment or an energy"},
             {"m/mm", "a pure number"},
             {"deg", "an angle"},
             {"rpm", "a rotational speed"},
             {"delta_degF", "a temperature step"},
             {"m^3*s", "a quantity in length^3 × time"},
             {"N*m^3", "a quantity in force × length^3"},
             {"MPa^(2/3)", "a quantity in force^(2/3) / length^(4/3)"}})
    EXPECT_EQ(describe(unitOf(text)), words) << text;
}
