// Adds an operator and a unit to mathexpr, and evaluates from four threads.

#include <toolc/toolc.hpp>

#include <cmath>
#include <cstdio>
#include <thread>

int main() {
  toolc::addUnit("smoot", "smoots", "", "67 inch");
  toolc::Context context;
  context.addOperator("<+>", "+", [](const std::vector<toolc::Value> &x) {
    return std::hypot(x[0].toDouble(), x[1].toDouble());
  });
  const toolc::Program program =
      context.compile("mathexpr", "(a <+> b) smoots in inches", {"a", "b"});

  std::string results[4];
  std::vector<std::thread> threads;
  threads.reserve(4);
  for (int i = 0; i < 4; ++i)
    threads.emplace_back([&, i] {
      for (int repeat = 0; repeat < 2000; ++repeat)
        results[i] = program.evaluate({3 * (i + 1), 4 * (i + 1)}).text();
    });
  for (int i = 0; i < 4; ++i) {
    threads[i].join();
    std::puts(results[i].c_str());
  }
}
