#include "runtime/units/Words.h"
#include "test/runtime/units/Units.h"

#include <mpfr.h>

#include <cmath>
#include <random>
#include <thread>

using namespace toolc::units;

static Conversion between(std::string_view from, std::string_view to) {
  auto found = findConversion(unitOf(from), unitOf(to));
  EXPECT_TRUE(std::holds_alternative<Conversion>(found))
      << from << " to " << to;
  const auto *conversion = std::get_if<Conversion>(&found);
  return conversion ? *conversion : Conversion{.factor = NAN};
}

static std::optional<Mismatch> mismatchOf(std::string_view from,
                                          std::string_view to) {
  auto found = findConversion(unitOf(from), unitOf(to));
  const auto *mismatch = std::get_if<Mismatch>(&found);
  return mismatch ? std::optional(*mismatch) : std::nullopt;
}

namespace {
/// A product of powers of decimals and of pi, in MPFR.
class Exact {
public:
  Exact() {
    mpfr_inits2(2000, value, base, exponent, nullptr);
    mpfr_set_ui(value, 1, MPFR_RNDN);
  }
  Exact(const Exact &) = delete;
  ~Exact() { mpfr_clears(value, base, exponent, nullptr); }

  Exact &times(const std::string &number, int above = 1, int below = 1) {
    if (number == "pi")
      mpfr_const_pi(base, MPFR_RNDN);
    else
      mpfr_set_str(base, number.c_str(), 10, MPFR_RNDN);
    mpfr_set_si(exponent, above, MPFR_RNDN);
    mpfr_div_si(exponent, exponent, below, MPFR_RNDN);
    mpfr_pow(base, base, exponent, MPFR_RNDN);
    mpfr_mul(value, value, base, MPFR_RNDN);
    return *this;
  }

  /// Dropping the last bits first makes an exact number exact again.
  double nearest() {
    mpfr_prec_round(value, 1000, MPFR_RNDN);
    return mpfr_get_d(value, MPFR_RNDN);
  }

  /// The reciprocal, if it is a whole number above 1 that a double holds.
  std::optional<double> divisor() {
    mpfr_ui_div(base, 1, value, MPFR_RNDN);
    mpfr_prec_round(base, 900, MPFR_RNDN);
    double rounded = mpfr_get_d(base, MPFR_RNDN);
    bool holds =
        rounded > 1 && mpfr_integer_p(base) && mpfr_cmp_d(base, rounded) == 0;
    return holds ? std::optional(rounded) : std::nullopt;
  }

private:
  mpfr_t value, base, exponent;
};
} // namespace

static void expectScale(const std::string &from, const std::string &to,
                        Exact &exact) {
  Conversion conversion = between(from, to);
  std::optional<double> divisor = exact.divisor();
  EXPECT_EQ(conversion.divides, divisor.has_value()) << from << " to " << to;
  EXPECT_EQ(conversion.factor, divisor.value_or(exact.nearest()))
      << from << " to " << to;
}

TEST(Conversion, DividesByAWholeReciprocalThatADoubleHolds) {
  for (auto [from, to, divisor] : {std::tuple{"mm", "m", 1000.0},
                                   {"in", "ft", 12},
                                   {"%", "1", 100},
                                   {"deg", "rev", 360},
                                   {"(mm/m)^(2/3)", "1", 100},
                                   {"ym", "cm", 1e22},
                                   {"B", "EiB", 0x1p60}}) {
    EXPECT_TRUE(between(from, to).divides) << from;
    EXPECT_EQ(between(from, to).factor, divisor) << from;
  }
  EXPECT_FALSE(between("ym", "dm").divides);
  EXPECT_EQ(between("ym", "dm").factor, 1e-23);
  EXPECT_EQ(between("mm", "m").apply(9), 0.009);
  EXPECT_TRUE(between("N/mm^2", "MPa").changesNothing());
  EXPECT_TRUE(between("rad", "1").changesNothing());
  EXPECT_TRUE(std::signbit(between("m", "mm").apply(-0.0)));
}

TEST(Conversion, RoundsAFactorHalfwayBetweenDoublesToEven) {
  EXPECT_EQ(between("dm", "ym").factor, 1e23);
}

TEST(Conversion, MultipliesByTheNearestDouble) {
  expectScale("deg", "1", Exact().times("pi").times("180", -1));
  expectScale("rad/s", "rpm", Exact().times("30").times("pi", -1));
  expectScale("(m/mm)^1.852", "1", Exact().times("1000", 463, 250));
  expectScale("psi^0.5/MPa^0.5", "1",
              Exact().times("4.4482216152605", 1, 2).times("25.4", -1));
  expectScale("gpm/psi^0.5", "m^3/h/bar^0.5",
              Exact()
                  .times("0.003785411784")
                  .times("60")
                  .times("4.4482216152605", -1, 2)
                  .times("0.0254")
                  .times("100000", 1, 2));
  expectScale("kcmil", "mm^2",
              Exact().times("pi").times("250").times("0.0254", 2));
}

TEST(Conversion, AgreesWithMpfrOnRandomCompounds) {
  struct Known {
    std::string unit, base, decimal;
    int piPower = 0;
    std::string divisor = "1";
  };
  const Known known[] = {{"ft", "m", "0.3048"},
                         {"in", "m", "0.0254"},
                         {"mm", "m", "0.001"},
                         {"lb", "kg", "0.45359237"},
                         {"kip", "N", "4448.2216152605"},
                         {"h", "s", "3600"},
                         {"psi", "Pa", "4.4482216152605", 0, "0.00064516"},
                         {"MPa", "Pa", "1e6"},
                         {"gal", "(m^3)", "0.003785411784"},
                         {"Btu", "J", "1055.05585262"},
                         {"deg", "rad", "1", 1, "180"},
                         {"eV", "J", "1.602176634e-19"},
                         {"Da", "kg", "1.66053906892e-27"}};
  const std::pair<int, int> powers[] = {{1, 1}, {-1, 1}, {2, 1},    {-3, 1},
                                        {1, 2}, {-2, 3}, {463, 250}};
  std::mt19937 random(13);
  for (int trial = 0; trial < 1500; ++trial) {
    std::string from, to;
    Exact exact;
    for (size_t left = 1 + random() % 3; left > 0; --left) {
      const Known &term = known[random() % std::size(known)];
      auto [above, below] = powers[random() % std::size(powers)];
      std::string power =
          "^(" + std::to_string(above) + '/' + std::to_string(below) + ") ";
      from += term.unit + power;
      to += term.base + power;
      exact.times(term.decimal, above, below)
          .times(term.divisor, -above, below);
      if (term.piPower)
        exact.times("pi", above, below);
    }
    expectScale(from, to, exact);
  }
}

/// The figures are those of Pint 0.25.
TEST(Conversion, AgreesWithPint) {
  const std::tuple<const char *, const char *, double> figures[] = {
      {"permille", "1", 0.001},
      {"ppm", "1", 1e-06},
      {"delta_degF", "delta_K", 0.55555555555556},
      {"survey_foot", "m", 0.30480060960122},
      {"uin", "m", 2.54e-08},
      {"Da", "kg", 1.66053906892e-27},
      {"slinch", "kg", 175.12683524648},
      {"sr", "1", 1},
      {"cmil", "m^2", 5.067074790975e-10},
      {"kcmil", "m^2", 5.067074790975e-07},
      {"board_foot", "m^3", 0.002359737216},
      {"tf", "N", 9806.65},
      {"tonf", "N", 8896.443230521},
      {"long_ton_force", "N", 9964.0164181835},
      {"ozf", "N", 0.27801385095378},
      {"gf", "N", 0.00980665},
      {"pdl", "N", 0.138254954376},
      {"plf", "N/m", 14.593902937206},
      {"klf", "N/m", 14593.902937206},
      {"pli", "N/m", 175.12683524648},
      {"pcf", "N/m^3", 157.08746384625},
      {"kcf", "N/m^3", 157087.46384625},
      {"pci", "N/m^3", 271447.13752631},
      {"ksf", "Pa", 47880.258980336},
      {"tsf", "Pa", 95760.517960672},
      {"cmH2O", "Pa", 98.0665},
      {"ftH2O", "Pa", 2989.06692},
      {"cmHg", "Pa", 1333.22387415},
      {"mTorr", "Pa", 0.13332236842105},
      {"P", "Pa*s", 0.1},
      {"cP", "Pa*s", 0.001},
      {"reyn", "Pa*s", 6894.7572931684},
      {"St", "m^2/s", 0.0001},
      {"cSt", "m^2/s", 1e-06},
      {"kBtu", "J", 1055055.85262},
      {"MMBtu", "J", 1055055852.62},
      {"toe", "J", 41868000000},
      {"kVAh", "J", 3600000},
      {"TR", "W", 3516.8528420667},
      {"MBH", "W", 293.07107017222},
      {"MGD", "m^3/s", 0.043812636388889},
      {"gpd", "m^3/s", 4.3812636388889e-08},
      {"elementary_charge", "C", 1.602176634e-19},
      {"Eq", "C", 96485.33212331},
      {"Mx", "Wb", 1e-08},
      {"lbmol", "mol", 453.59237},
      {"kat", "mol/s", 1},
      {"fc", "cd/m^2", 10.76391041671},
      {"Ci", "1/s", 37000000000},
      {"kBq", "1/s", 1000},
      {"Gy", "J/kg", 1},
      {"mrem", "J/kg", 1e-05},
      {"kts", "m/s", 0.51444444444444},
      {"Cal", "J", 4184},
      {"RPM", "rad/s", 0.10471975511966},
      {"cu_yd", "m^3", 0.764554857984},
      {"sq_ft", "m^2", 0.09290304},
      {"kOhm", "ohm", 1000},
      {"pounds_per_square_inch", "Pa", 6894.7572931684},
  };
  for (auto [from, to, figure] : figures)
    EXPECT_NEAR(between(from, to).apply(1) / figure, 1, 1e-13) << from;
}

TEST(Conversion, GivesTemperaturesAsOnPaper) {
  for (auto [celsius, fahrenheit] :
       {std::pair{20.0, 68.0}, {100, 212}, {0, 32}, {-40, -40}, {25, 77}}) {
    EXPECT_EQ(between("°C", "°F").apply(celsius), fahrenheit);
    EXPECT_EQ(between("°F", "°C").apply(fahrenheit), celsius);
  }
  EXPECT_EQ(between("degC", "K").apply(20), 293.15);
  EXPECT_EQ(between("K", "degC").apply(273.15), 0);
  EXPECT_EQ(between("degF", "K").apply(32), 273.15);
  EXPECT_EQ(between("K", "degF").apply(273.15), 32);
  EXPECT_EQ(between("degF", "degR").apply(0), 459.67);
  EXPECT_EQ(between("mK", "degC").apply(293150), 20);
  EXPECT_EQ(between("delta_degC", "delta_degF").apply(10), 18);
  EXPECT_TRUE(between("W/(m*degC)", "W/(m*K)").changesNothing());
}

TEST(Conversion, KeepsPointsAndStepsApart) {
  EXPECT_EQ(mismatchOf("degC", "delta_degC"), Mismatch::PointAndStep);
  EXPECT_EQ(mismatchOf("delta_K", "degF"), Mismatch::PointAndStep);
  EXPECT_EQ(mismatchOf("degC*m/mm", "degC"), Mismatch::PointAndStep);
  EXPECT_EQ(thermalOf(unitOf("(°C)")), Thermal::Point);
  EXPECT_EQ(thermalOf(unitOf("J/(J/°C)")), Thermal::Step);
  EXPECT_EQ(thermalOf(unitOf("degR")), Thermal::Either);
  EXPECT_EQ(thermalOf(unitOf("1/°C")), Thermal::None);
  EXPECT_EQ(stepOf(unitOf("°F")), unitOf("delta_degF"));
}

TEST(Conversion, NeverLosesTwoPi) {
  for (auto [a, b] : {std::pair{"rpm", "Hz"},
                      {"rpm", "1/min"},
                      {"rad/s", "kHz"},
                      {"rpm/Hz", "1"},
                      {"rpm^2", "Hz^2"},
                      {"rpm", "m/min/mm"},
                      {"1/rpm", "s"}}) {
    EXPECT_EQ(mismatchOf(a, b), Mismatch::Cycles) << a << ' ' << b;
    EXPECT_EQ(mismatchOf(b, a), Mismatch::Cycles) << a << ' ' << b;
  }
  for (auto [a, b] : {std::pair{"rpm", "rad/s"},
                      {"rad/s", "1/s"},
                      {"Hz", "1/min"},
                      {"N*m*rpm", "kW"},
                      {"kW/(N*m)", "rpm"},
                      {"rpm*mm", "m/s"},
                      {"Hz*s", "deg"},
                      {"rev*Hz", "rpm"}}) {
    EXPECT_EQ(mismatchOf(a, b), std::nullopt) << a << ' ' << b;
    EXPECT_EQ(mismatchOf(b, a), std::nullopt) << a << ' ' << b;
  }
  EXPECT_EQ(turnPowerOf(unitOf("rpm*rad*pc")), 1);
  EXPECT_EQ(anglePowerOf(unitOf("rpm*rad*pc")), 2);
}

TEST(Conversion, RefusesWhatCannotBeDone) {
  EXPECT_EQ(mismatchOf("kg", "N"), Mismatch::Dimension);
  EXPECT_EQ(mismatchOf("m^0.5", "m^0.51"), Mismatch::Dimension);
  EXPECT_EQ(mismatchOf("mEq", "mmol"), Mismatch::Dimension);
  EXPECT_EQ(mismatchOf("Qm^1000", "ym^1000"), Mismatch::Range);
  EXPECT_EQ(mismatchOf("ym^1000", "ly^1000"), Mismatch::Range);
}

TEST(Conversion, MayBeFoundByManyThreadsAtOnce) {
  std::vector<std::jthread> threads(8);
  for (std::jthread &thread : threads)
    thread = std::jthread([] {
      EXPECT_EQ(between("furlong/fortnight", "chain/day").factor, 10.0 / 14);
    });
}
