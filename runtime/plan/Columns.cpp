#include "runtime/plan/Columns.h"

toolc::plan::Columns::Columns(const Plan &plan, size_t capacity)
    : batch(plan.batch), inputCount(plan.description.parameters.size()),
      columns(inputCount + plan.description.outputs.size() + 1) {
  // An odd number of lines keeps the columns from competing for one cache set.
  size_t lines = (capacity + 7) / 8 | 1;
  storage.resize(lines * columns.size());
  for (size_t i = 0; i < columns.size(); ++i)
    columns[i] = &storage[i * lines];
  sources.assign(columns.begin(), columns.end());
}
