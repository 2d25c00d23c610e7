// Compares every native build of every function, scalar and vector, with MPFR.
// TOOLC_MATH_SAMPLES sets how many random operands each function gets.

#include "runtime/math/Math.h"
#include "runtime/support/CpuLevel.h"
#include "test/runtime/math/Oracle.h"
#include "test/runtime/math/Samples.h"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <cstdlib>

namespace {

size_t sampleCount() {
  const char *text = std::getenv("TOOLC_MATH_SAMPLES");
  return text ? std::stoul(text) : 100000;
}

/// Runs one form of a function. A unary one ignores its second operand.
std::vector<double> run(const std::string &name, int level, size_t lanes,
                        std::vector<double> x, const std::vector<double> &y) {
  std::string suffix = lanes == 1 ? "" : "_x" + std::to_string(lanes);
  void *code = toolc::math::findHostFunction("toolc_" + name + suffix, level);
  using Scalar = double(double, double);
  using Vector = void(double *, const double *, const double *);
  for (size_t i = 0; i < x.size(); i += lanes) {
    if (lanes == 1)
      x[i] = reinterpret_cast<Scalar *>(code)(x[i], y[i]);
    else
      reinterpret_cast<Vector *>(code)(&x[i], &x[i], &y[i]);
  }
  return x;
}

void expectCorrect(const std::string &name, std::vector<Operands> operands) {
  operands.resize((operands.size() + 15) / 16 * 16, {1, 1});
  std::vector<double> x, y, expected;
  for (Operands each : operands) {
    x.push_back(each.x);
    y.push_back(each.y);
    double result = expectedResult(name, each.x, each.y);
    expected.push_back(std::isnan(result) ? std::nan("") : result);
  }
  for (int level : {1, 3, 4}) {
    if (level > toolc::cpuLevel())
      break;
    for (size_t lanes : {1, 2, 4, 8, 16}) {
      std::vector<double> actual = run(name, level, lanes, x, y);
      for (size_t i = 0; i < x.size(); ++i)
        ASSERT_EQ(std::bit_cast<uint64_t>(actual[i]),
                  std::bit_cast<uint64_t>(expected[i]))
            << std::hexfloat << name << '(' << x[i] << ", " << y[i] << ") gave "
            << actual[i] << " at level " << level << " in " << lanes
            << " lanes";
    }
  }
}

class Function : public testing::TestWithParam<std::string> {};
class Transcendental : public Function {};

TEST_P(Function, IsCorrectAtTheEdges) {
  expectCorrect(GetParam(), edgeOperands());
}

TEST_P(Function, IsCorrectOnRandomOperands) {
  constexpr size_t chunk = 100000;
  for (size_t done = 0; done < sampleCount() && !HasFailure(); done += chunk)
    expectCorrect(GetParam(), randomOperands(GetParam(), chunk, done));
}

TEST_P(Transcendental, IsCorrectWhereTheFastPathGivesUp) {
  size_t searched = 100 * sampleCount();
  std::vector<Operands> hard = slowPathOperands(GetParam(), searched);
  ASSERT_FALSE(hard.empty());
  EXPECT_LT(hard.size(), searched / 2000);
  for (Operands each : hard)
    ASSERT_LT(distanceFromHalfway(GetParam(), each.x, each.y), 0.01);
  expectCorrect(GetParam(), hard);
}

#define TRANSCENDENTALS                                                        \
  "pow", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan",   \
      "atan2"
auto byName = [](const auto &info) { return info.param; };
INSTANTIATE_TEST_SUITE_P(Math, Transcendental, testing::Values(TRANSCENDENTALS),
                         byName);
INSTANTIATE_TEST_SUITE_P(Math, Function,
                         testing::Values(TRANSCENDENTALS, "fmod", "round",
                                         "floor", "ceil"),
                         byName);

} // namespace
