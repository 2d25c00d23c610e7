// Times formulas of three doubles through libtoolc and through muparser.

#include "api/include/toolc/toolc.hpp"
#include "test/bench/drivers/Timing.h"

#include <cstdio>
#include <muParser.h>

int main(int count, char **words) {
  const toolc::Program program =
      toolc::Context().compile("mathexpr", words[count - 1], {"a", "b", "c"});
  double a = 0, b = 2.5, c = 0.75, sums[2] = {};
  mu::Parser parser;
  parser.DefineVar("a", &a);
  parser.DefineVar("b", &b);
  parser.DefineVar("c", &c);
  parser.SetExpr(words[count - 1]);

  constexpr int calls = 1000;
  auto loop = [&](double &sum, const auto &evaluate) {
    double total = 0;
    for (int i = 1; i <= calls; ++i) {
      a = i;
      total += evaluate();
    }
    sum = total;
  };
  auto [ours, theirs] = race(
      100, [&] { loop(sums[0], [&] { return program(a, b, c); }); },
      [&] { loop(sums[1], [&] { return parser.Eval(); }); });
  std::printf("%g %g\n", ours / calls, theirs / calls);
  return !(std::abs(sums[0] / sums[1] - 1) < 1e-12);
}
