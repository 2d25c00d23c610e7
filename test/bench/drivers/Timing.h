#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

/// The least seconds that a call of each `work` takes. They run in turns, so
/// that a busy machine slows all alike.
template <typename... Work>
std::array<double, sizeof...(Work)> race(int calls, const Work &...work) {
  std::array<double, sizeof...(Work)> best;
  best.fill(INFINITY);
  auto time = [&](const auto &each, double &least) {
    auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < calls; ++i)
      each();
    std::chrono::duration<double> taken =
        std::chrono::steady_clock::now() - start;
    least = std::min(least, taken.count() / calls);
  };
  for (int round = 0; round < 40; ++round) {
    size_t next = 0;
    (time(work, best[next++]), ...);
  }
  return best;
}
