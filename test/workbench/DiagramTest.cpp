// A plan's plots, from their samples to their drawings.

#include "test/workbench/Worked.h"

#include <gmock/gmock.h>

#include <cmath>
#include <regex>

using namespace toolc;
using namespace toolc::workbench;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

namespace {

Plot diagramOf(std::string_view body) {
  return Worked("L: f64(m) = 6, w: f64(kN/m) = 20", body).sheet.diagrams.at(0);
}

Plot graphOf(std::string_view formula, std::string_view ends) {
  return diagramOf(concat("fn f(x: f64) = ", formula, "; plot f over ", ends,
                          " label \"F\";"));
}

/// The texts of one class, without their markup.
std::vector<std::string> textsOf(const Plot &plot, std::string_view name) {
  std::string svg = writeSvg(plot);
  std::regex element(concat("<text class=\"", name, "\"[^>]*>(.*?)</text>"));
  std::vector<std::string> texts;
  for (std::sregex_iterator match(svg.begin(), svg.end(), element), end;
       match != end; ++match)
    texts.push_back(
        std::regex_replace(match->str(1), std::regex("<[^>]*>|\u200A"), ""));
  return texts;
}

TEST(Diagram, OfABendingMoment) {
  Plot plot = diagramOf(R"(fn M(x: f64(mm)) = w * x * (L - x) / 2;
    plot M over 0..L label "Moment" unit "kN*m";)");
  for (auto [x, y] : llvm::zip_equal(plot.curve.xs, plot.curve.ys))
    EXPECT_NEAR(y, 10 * (x / 1000) * (6 - x / 1000), 1e-9);
  EXPECT_THAT(textsOf(plot, "name"), ElementsAre("Moment, M (kN·m)", "x (mm)"));
  EXPECT_THAT(textsOf(plot, "y"),
              ElementsAre("0", "20", "40", "60", "80", "100"));
  EXPECT_THAT(textsOf(plot, "x"), Contains("6000"));
  EXPECT_THAT(textsOf(plot, "extreme"), ElementsAre("max 90 kN·m at 3000 mm"));
  EXPECT_THAT(writeSvg(plot), HasSubstr("class=\"zero\""));
  EXPECT_THAT(writeSvg(plot), Not(HasSubstr(" id=")));
}

TEST(Diagram, NamesItsAxesWithSymbols) {
  EXPECT_THAT(textsOf(diagramOf(R"(fn sigma_Rd_c(xi: f64) = xi;
    plot sigma_Rd_c over 0..1 label "Stress";)"),
                      "name"),
              ElementsAre("Stress, σRd,c", "ξ"));
}

TEST(Diagram, HasTheUnitThatItsPlotAsksFor) {
  for (auto [function, unit, mark] :
       std::initializer_list<std::array<std::string_view, 3>>{
           {"L / 300", "", "0.02 m"},
           {"w * 3[mm]", "", "60 N"},
           {"0.5", R"(unit "%")", "50 %"},
           {"50[%] * 8", R"(unit "USD")", "4 USD"},
           {"100[degC]", R"(unit "degF")", "212 °F"},
           {"band(t.count, x)", "", "7"},
       })
    EXPECT_THAT(
        textsOf(diagramOf(concat("table t(x: f64, count: i64) { 0, 7; }"
                                 "fn f(x: f64) = ",
                                 function, "; plot f over 0..1 label \"F\" ",
                                 unit, ';')),
                "extreme"),
        ElementsAre(mark));
  // In a plan with no units, it is only a label.
  Worked plain("", R"(fn f(x: f64) = 5; plot f over 0..1 label "F" unit "%";)");
  EXPECT_THAT(textsOf(plain.sheet.diagrams.at(0), "extreme"),
              ElementsAre("5 %"));
}

TEST(Diagram, FindsPeaksAndJumpsBetweenItsSteps) {
  EXPECT_THAT(textsOf(graphOf("7 - 100 * abs(x - 0.3771)", "1..0"), "extreme"),
              ElementsAre("max 7 at 0.3771", "min −55.29 at 1"));
  Plot jump = graphOf("cond(x < 0.3771, 3, -2)", "0..1");
  const Curve &curve = jump.curve;
  size_t after = std::ranges::find(curve.ys, -2) - curve.ys.begin();
  EXPECT_NEAR(curve.xs.at(after - 1), 0.3771, 1e-5);
  EXPECT_NEAR(curve.xs.at(after), 0.3771, 1e-5);
  EXPECT_THAT(textsOf(jump, "extreme"), ElementsAre("max 3", "min −2"));
}

TEST(Diagram, ClaimsNoExtremeAtAPole) {
  EXPECT_THAT(textsOf(graphOf("tan(x)", "0..10"), "extreme"), IsEmpty());
  EXPECT_THAT(textsOf(graphOf("log(x)", "0..1000"), "extreme"),
              ElementsAre("max 6.908 at 1000"));
  EXPECT_THAT(
      textsOf(graphOf("1 / (0.0001 + (x - 0.3771)^2)", "0..1"), "extreme"),
      Contains("max 10000 at 0.3771"));
}

TEST(Diagram, HasAGapWhereItsFunctionFails) {
  Worked worked("", R"(fn f(x: f64) = sqrt(x^2 - 1); let y = f(3);
    plot f over -2..2 label "F"; plot f over 0..f(0) label "No end";)");
  EXPECT_FALSE(worked.sheet.failure);
  const Curve &curve = worked.sheet.diagrams.at(0).curve;
  EXPECT_GT(curve.xs.size(), 100);
  for (auto [x, y] : llvm::zip_equal(curve.xs, curve.ys))
    EXPECT_EQ(std::isnan(y), std::abs(x) < 1) << x;
  EXPECT_THAT(textsOf(worked.sheet.diagrams.at(1), "note"),
              ElementsAre("no value could be computed"));
  EXPECT_THAT(diagramOf(R"(let k = sqrt(-1); fn f(x: f64) = k * x;
    plot f over 0..1 label "F";)")
                  .curve.xs,
              IsEmpty());
}

TEST(Diagram, StaysWithinItsFrameAtAnySize) {
  for (auto [formula, ends] :
       std::initializer_list<std::array<std::string_view, 2>>{
           {"x", "-1.7e308..1.7e308"},
           {"1.79e308", "0..1"},
           {"x", "0..5e-324"},
           {"x", "0..1e-309"},
           {"x", "1..1.000000001"},
           {"sin(x)^2 + cos(x)^2", "0..9"},
           {"0", "2..2"},
           {"exp(x)", "0..800"},
           {"sin(1e9 * x)", "0..1"},
       }) {
    std::string svg = writeSvg(graphOf(formula, ends));
    EXPECT_THAT(svg, HasSubstr("class=\"curve\"")) << formula;
    std::regex place(R"([ML](\S+) ([^A-Za-z"]+|NaN))");
    for (std::sregex_iterator match(svg.begin(), svg.end(), place), end;
         match != end; ++match) {
      double x = std::stod(match->str(1)), y = std::stod(match->str(2));
      ASSERT_TRUE(x >= 0 && x <= 567 && y >= 0 && y <= 208)
          << formula << " over " << ends << ": " << match->str();
    }
  }
}

TEST(Diagram, OfARatioNeverRoundsItToOne) {
  Plot plot{.curve = {{1, 2}, {0.5, 1.00002}},
            .xName = "x",
            .label = "<b>",
            .isRatio = true,
            .outcomes = {PointResult::Passed, PointResult::NotVerified}};
  EXPECT_THAT(textsOf(plot, "extreme"), Contains("max 1.00002 at 2"));
  EXPECT_THAT(writeSvg(plot), HasSubstr("class=\"limit\""));
  EXPECT_THAT(writeSvg(plot), Not(HasSubstr("<b>")));
}

} // namespace
