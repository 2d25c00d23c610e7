#pragma once

#include "runtime/plan/Plan.h"

namespace toolc::plan {

/// Storage for a batch of a plan's rows, with each column on a cache line.
class Columns {
public:
  Columns(const Plan &plan, size_t capacity);
  Columns(const Columns &) = delete;

  Slot *input(size_t parameter) {
    return static_cast<Slot *>(columns[parameter]);
  }
  /// What runs read for a parameter: `input`, unless others are lent.
  const Slot *source(size_t parameter) const {
    return static_cast<const Slot *>(sources[parameter]);
  }
  void lend(size_t parameter, const Slot *values) {
    sources[parameter] = values;
  }
  const Slot *output(size_t index) const {
    return static_cast<const Slot *>(columns[inputCount + index]);
  }
  int32_t status(size_t row) const {
    return static_cast<int32_t *>(columns.back())[row];
  }

  /// Runs the first `rows` rows, and returns how many failed.
  int64_t run(size_t rows) {
    return batch(static_cast<int64_t>(rows), sources.data(),
                 columns.data() + inputCount,
                 static_cast<int32_t *>(columns.back()));
  }

private:
  struct alignas(64) Line {
    Slot slots[8];
  };

  BatchFunction batch;
  size_t inputCount;
  std::vector<Line> storage;
  /// The inputs, the outputs, and last the statuses.
  std::vector<void *> columns;
  std::vector<const void *> sources;
};

} // namespace toolc::plan
