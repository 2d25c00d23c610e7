#include "test/runtime/math/Samples.h"

#include "runtime/math/fast/Exponential.h"
#include "runtime/math/fast/Inverse.h"
#include "runtime/math/fast/Trigonometric.h"

#include <bit>
#include <cfloat>
#include <cmath>
#include <map>
#include <numbers>
#include <random>

namespace {
class Sampler {
public:
  Sampler(std::string_view function, unsigned seed)
      : function(function), random(seed) {}

  Operands engineering() {
    if (function == "asin" || function == "acos")
      return {between(-1, 1)};
    if (function == "exp")
      return {between(-40, 40)};
    if (function == "pow")
      return {magnitude(-20, 20), between(-6, 6)};
    if (function == "round")
      return {whole(-999999, 999999) / std::pow(10, whole(0, 8)), whole(-4, 8)};
    double x = magnitude(-20, 20);
    return {function.starts_with("log") ? x : sign(x),
            sign(magnitude(-20, 20))};
  }

  Operands next() {
    switch (random() % 6) {
    case 0:
      return {anyBits(), function == "round" ? whole(-330, 330) : anyBits()};
    case 1:
      return engineering();
    case 2:
      return {
          sign(nudge(std::round(magnitude(0, 60)) * (std::numbers::pi / 2))),
          function == "fmod" ? std::numbers::pi / 2 : whole(-20, 20)};
    case 3:
      return {sign(1 + sign(magnitude(-54, -2))), sign(magnitude(-2, 60))};
    case 4:
      return extreme();
    default:
      return exact();
    }
  }

private:
  /// Results near the largest and the smallest doubles.
  Operands extreme() {
    double exponent = sign(between(700, 750)), base = magnitude(-30, 30);
    if (function == "pow")
      return {base, exponent / std::log(base)};
    if (function == "exp")
      return {exponent};
    return {sign(magnitude(-1074, -1000)), sign(magnitude(-1074, 40))};
  }

  /// Among these are the exact and the halfway cases of `pow`.
  Operands exact() {
    double root = std::ldexp(std::round(magnitude(0, 27)), whole(-8, 8));
    if (random() % 2)
      return {sign(root), whole(-4, 40)};
    return {root * root, whole(-8, 40) / 2};
  }

  double between(double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  }
  double whole(int low, int high) {
    return std::uniform_int_distribution(low, high)(random);
  }
  double magnitude(int low, int high) {
    return std::ldexp(between(1, 2), whole(low, high - 1));
  }
  double sign(double x) { return random() % 2 ? x : -x; }
  double anyBits() { return std::bit_cast<double>(random()); }
  double nudge(double x) {
    return std::bit_cast<double>(std::bit_cast<uint64_t>(x) + random() % 9 - 4);
  }

  std::string_view function;
  std::mt19937_64 random;
};
} // namespace

std::vector<Operands> randomOperands(std::string_view function, size_t count,
                                     unsigned seed) {
  Sampler sampler(function, seed);
  std::vector<Operands> operands(count);
  for (Operands &each : operands)
    each = sampler.next();
  return operands;
}

std::vector<Operands> edgeOperands() {
  std::vector<double> edges;
  for (double x : {0.0,
                   DBL_TRUE_MIN,
                   DBL_MIN,
                   0x1p-54,
                   0x1p-27,
                   0.5,
                   1.0,
                   2.0,
                   3.0,
                   10.0,
                   1e22,
                   1e23,
                   709.782712893384,
                   745.1332191019411,
                   1023.0,
                   1074.0,
                   1075.0,
                   0x1p36,
                   0x1p52,
                   0x1p53,
                   0x1p63,
                   0x1.6ac5b262ca1ffp+849,
                   DBL_MAX,
                   HUGE_VAL,
                   std::nan("")})
    for (double near : {x, std::nextafter(x, 0.0), std::nextafter(x, HUGE_VAL)})
      edges.insert(edges.end(), {near, -near});
  std::vector<Operands> operands;
  for (double x : edges)
    for (double y : edges)
      operands.push_back({x, y});
  return operands;
}

std::vector<Operands> slowPathOperands(std::string_view function,
                                       size_t count) {
  using namespace toolc::math;
  using V = Doubles<1>;
#define FAST(name, ...)                                                        \
  {                                                                            \
    #name, [](V x, V y) { return allOf(fast::name(__VA_ARGS__).safe); }        \
  }
  static const std::map<std::string_view, bool (*)(V, V)> isSafe = {
      FAST(pow, x, y), FAST(exp, x),  FAST(log, x),     FAST(log10, x),
      FAST(sin, x),    FAST(cos, x),  FAST(tan, x),     FAST(asin, x),
      FAST(acos, x),   FAST(atan, x), FAST(atan2, x, y)};

  Sampler sampler(function, 0);
  auto *tryFast = isSafe.at(function);
  std::vector<Operands> found;
  while (count--) {
    Operands next = sampler.engineering();
    // Away from 1, a logarithm's fast path all but never gives up.
    if (function.starts_with("log"))
      next.x = 1 + std::log2(next.x) / 2048;
    if (!tryFast(next.x, next.y))
      found.push_back(next);
  }
  return found;
}
