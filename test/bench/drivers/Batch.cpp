// Times two batch functions on the same columns, and compares their results.
//
// usage: batch OURS.so SYMBOL PEER.so ROWS OUTPUTS TOLERANCE LOW:HIGH…

#include "test/bench/drivers/Timing.h"

#include <cstdio>
#include <dlfcn.h>
#include <random>
#include <string>
#include <vector>

using Batch = int64_t(int64_t, double *const *, double *const *, int32_t *);

static Batch *find(const char *library, const char *symbol) {
  return reinterpret_cast<Batch *>(dlsym(dlopen(library, RTLD_NOW), symbol));
}

int main(int count, char **words) {
  Batch *functions[] = {find(words[1], words[2]), find(words[3], "batch")};
  int64_t rows = std::stol(words[4]);
  size_t outputCount = std::stoul(words[5]);
  double tolerance = std::stod(words[6]);
  auto column = [&] { return new (std::align_val_t{64}) double[rows](); };

  std::mt19937_64 random(1);
  std::vector<double *> inputs, outputs[2];
  for (int i = 7; i < count; ++i) {
    char *colon = nullptr;
    double low = std::strtod(words[i], &colon);
    std::uniform_real_distribution value(low, std::stod(colon + 1));
    std::generate_n(inputs.emplace_back(column()), rows,
                    [&] { return value(random); });
  }
  for (size_t i = 0; i < 2 * outputCount; ++i)
    outputs[i % 2].push_back(column());
  auto *status = reinterpret_cast<int32_t *>(column());

  int64_t failed = 0;
  auto run = [&](int which) {
    return [&, which] {
      failed +=
          functions[which](rows, inputs.data(), outputs[which].data(), status);
    };
  };
  auto [ours, theirs] =
      race(static_cast<int>(1 + 1'000'000 / rows), run(0), run(1));
  for (size_t i = 0; i < outputCount; ++i)
    for (int64_t row = 0; row < rows; ++row)
      failed +=
          !(std::abs(outputs[0][i][row] / outputs[1][i][row] - 1) <= tolerance);
  std::printf("%g %g\n", ours / rows, theirs / rows);
  return failed != 0;
}
