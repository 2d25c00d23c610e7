// Times two batch functions on the same columns. The plans suite loads it.

#include "test/bench/drivers/Timing.h"

#include <cstdint>

using Columns = double *const *;
using Batch = int64_t(int64_t, Columns, Columns, int32_t *);

/// Writes each one's seconds for a row, and returns how many rows failed.
extern "C" int64_t raceBatches(Batch *ours, Batch *theirs, int64_t rows,
                               Columns inputs, Columns ourOutputs,
                               Columns theirOutputs, int32_t *status,
                               double *seconds, int64_t rowsInRound) {
  int64_t failed = 0;
  auto best = race(
      static_cast<int>(1 + rowsInRound / rows),
      [&] { failed += ours(rows, inputs, ourOutputs, status); },
      [&] { failed += theirs(rows, inputs, theirOutputs, status); });
  for (double each : best)
    *seconds++ = each / static_cast<double>(rows);
  return failed;
}
