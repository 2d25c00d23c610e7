#pragma once

#include "workbench/batch/Rows.h"

#include <functional>

namespace toolc::workbench {

struct RowCounts {
  int64_t rows = 0;
  /// Those of `rows` that failed a check, or that the source rejected.
  int64_t failed = 0;
  /// Those of the others that failed a verification.
  int64_t unverified = 0;
  /// Those of `rows` that were not meant to be run, such as totals.
  int64_t skipped = 0;
};

/// The callbacks run only on the thread that called `runRows`, which is where
/// an interpreter needs them. They must not throw.
struct RunOptions {
  /// One for each core by default. The results do not depend on it.
  std::optional<unsigned> threads;
  /// Is told now and then what the sink has been given so far. In a run that
  /// finishes, the last call has the totals.
  std::function<void(const RowCounts &)> onProgress;
  /// Is asked after each block, and while waiting for other threads, so it
  /// should be quick. If it returns true, every thread stops after its block.
  std::function<bool()> shouldCancel;
};

enum class Outcome : uint8_t {
  Finished,
  Cancelled,
  /// The source or the sink has reported why.
  Failed,
};

struct RunResult {
  Outcome outcome;
  /// What the sink has been given, which is always the source's first rows.
  RowCounts counts;
};

/// Runs `plan`, which has its batch function, on every row of `source`, and
/// gives the results to `sink` in order.
RunResult runRows(const plan::Plan &plan, RowSource &source, RowSink &sink,
                  const RunOptions &options = {});

} // namespace toolc::workbench
