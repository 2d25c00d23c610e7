// toolc build pump.qomn -o libpump.a && c++ pump.cpp libpump.a

#include "libpump.h"

#include <iostream>
#include <vector>

int main() {
  std::vector<double> flow = {500, 6000}, pressure(2, 100), efficiency(2, 0.7),
                      required(2), margin(2);
  std::vector<int32_t> status(2);
  const void *inputs[] = {flow.data(), pressure.data(), efficiency.data()};
  void *outputs[] = {required.data(), margin.data()};
  plan_pump_sizing_batch(2, inputs, outputs, status.data());
  for (size_t row = 0; row < flow.size(); ++row)
    std::cout << required[row] << ' ' << plan_pump_sizing_message(status[row])
              << '\n';
}
