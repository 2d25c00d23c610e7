// Uses libtoolc through the C++ header that was released.
#include <iostream>
#include <toolc/toolc.hpp>

int main() {
  toolc::Context context;
  context.addConstant("g", 9.81);
  context.addOperator("avg", "+", [](auto &x) {
    return (x[0].toDouble() + x[1].toDouble()) / 2;
  });
  std::cout << context.compile("mathexpr", "g t^2 / 2", {"t"})(2) << ' '
            << context.compile("mathexpr", "(1 avg 2) feet in inches")
                   .evaluate()
                   .text()
            << '\n';
}
