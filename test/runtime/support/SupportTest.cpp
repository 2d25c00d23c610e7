#include "runtime/support/JsonWriter.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Spelling.h"
#include "runtime/support/Text.h"

#include <charconv>
#include <cmath>
#include <gtest/gtest.h>
#include <random>

#include <array>
#include <limits>

using namespace toolc;

static constexpr double infinity = std::numeric_limits<double>::infinity();

TEST(NumberText, PrintsTheFewestDigits) {
  EXPECT_EQ(formatShortest(0.1), "0.1");
  EXPECT_EQ(formatShortest(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(formatShortest(100000.0), "100000");
  EXPECT_EQ(formatShortest(1e23), "1e+23");
  EXPECT_EQ(formatShortest(5e-324), "5e-324");
  EXPECT_EQ(formatShortest(-0.0), "-0.0");
}

TEST(NumberText, QuickWaysAgreeWithTheStandardLibrary) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 1'000'000; ++i) {
    uint64_t digits = random() >> random() % 64;
    double value = (i % 2 ? -1 : 1) * static_cast<double>(digits) /
                   std::pow(10, random() % 24);
    if (std::abs(value) < 1e-4 || std::abs(value) >= 1e16)
      continue;
    char buffer[64];
    std::string text(buffer, std::to_chars(buffer, std::end(buffer), value,
                                           std::chars_format::fixed)
                                 .ptr);
    ASSERT_EQ(formatShortest(value), text);
    if (value > 0 && text.size() <= 15)
      ASSERT_EQ(parseShortDecimal(text, '.'), value);
  }
}

TEST(NumberText, ReadsOnlyWholeDecimals) {
  EXPECT_EQ(parseDecimal("+1.5E3"), 1500.0);
  EXPECT_EQ(parseDecimal("-.5"), -0.5);
  EXPECT_EQ(parseDecimal("4.9e-324"), 5e-324);
  for (const char *text : {"", "-", ".", "1e", "1,5", "0x10", "inf", "--1"})
    EXPECT_EQ(parseDecimal(text), std::nullopt) << text;
}

TEST(NumberText, SaturatesOutOfRange) {
  EXPECT_EQ(parseDecimal("1e400"), infinity);
  EXPECT_EQ(parseDecimal("-" + std::string(400, '9')), -infinity);
  EXPECT_EQ(parseDecimal("1e-99999999999999999999"), 0.0);
  EXPECT_EQ(parseDecimal("0." + std::string(400, '0') + "1"), 0.0);
}

TEST(JsonWriter, KeepsOrderAndEscapes) {
  std::string text;
  JsonWriter json(text);
  json.object([&] {
    json.key("z\"").string("a\\\n\x01η\xff");
    json.key("a").array([&] {
      json.number(infinity);
      json.object([] {});
    });
  });
  EXPECT_EQ(text, R"({"z\"": "a\\\n\u0001η�", "a": ["Infinity", {}]})");
}

TEST(Spelling, SuggestsOnlyNearNames) {
  std::array names = {"Q_gpm", "length", "eff", "x"};
  EXPECT_EQ(closestSpelling("lenght", names), "length");
  EXPECT_EQ(closestSpelling("q_GPM", names), "Q_gpm");
  EXPECT_EQ(closestSpelling("efficiency", names), "eff");
  EXPECT_EQ(closestSpelling("y", names), std::nullopt);
  EXPECT_EQ(closestSpelling("pressure", names), std::nullopt);
}

TEST(Text, QuotesOnOneShortLine) {
  EXPECT_EQ(quote("a\n\x1b[0m"), "`a  [0m`");
  EXPECT_EQ(quote(std::string(61, 'a')), "`" + std::string(60, 'a') + "…`");
}
